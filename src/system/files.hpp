// Reads and writes whole files. The path "-" means standard input or output. When the system fails, these functions
// throw a FileError whose message names the file. Writing to a pipe that has been closed throws ReaderGone.
#pragma once

#include "base/error.hpp"
#include "system/disk.hpp"

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace epi {

/// Returns all the bytes of a file. Throws Error if there are more than limits::file_bytes.
std::string read_file(const Path& path);

/// Fills `bytes` from the start of a file, or with what comes next on standard input. Returns the number of bytes that
/// it read, which is less than the span's size only if the input has ended.
std::size_t read_some(const Path& path, std::span<char> bytes);

/// The file cannot be used or replaced because another program has it open, as can happen on Windows.
class FileInUse : public FileError {
public:
    using FileError::FileError;
};

/// A temporary file that replaces its destination once it is complete, so that a failure never leaves half a file.
/// If it is not committed, the destructor removes it.
class PendingFile {
public:
    /// Creates an empty file in the destination's folder. A destination that exists must be an ordinary file, or a
    /// symbolic link to one. The link is kept, and the file that it leads to is replaced.
    explicit PendingFile(const Path& destination);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// Returns the path of the temporary file, to which the caller writes.
    [[nodiscard]] const Path& path() const { return temporary_; }

    /// Flushes the file to the disk, and renames it to the destination. If this throws, the temporary file is kept.
    void commit() { move_to(destination_, given_name_); }

    /// Commits the file under another name, for example after commit() has thrown FileInUse.
    void commit_as(const Path& name) { move_to(name, name); }

private:
    void move_to(const Path& target, const Path& name_in_messages);

    Path given_name_;  ///< The destination as the user wrote it, for messages.
    Path destination_; ///< The destination with symbolic links resolved.
    Path temporary_;   ///< It is empty once the file has been committed.
};

/// Receives a long output piece by piece.
using Writer = std::function<void(std::string_view)>;

/// Calls `produce` once, and writes all that it passes to the Writer. If anything throws, a file at `path` is
/// unchanged.
void write_file(const Path& path, const std::function<void(const Writer&)>& produce);

/// Writes `bytes` as the whole file. If that fails, a file at `path` is unchanged.
void write_file(const Path& path, std::string_view bytes);

/// Returns `path` if it does not exist, and otherwise the first of "name-2.ext", "name-3.ext" and so on that does not.
Path unused_name(const Path& path);

} // namespace epi
