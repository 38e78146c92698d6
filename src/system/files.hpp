#pragma once

#include "base/error.hpp"
#include "system/disk.hpp"

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace epi {

/// The whole of a file, or of standard input for "-".
std::string read_file(const Path& path);
/// Fills `bytes` from a file's start, or with what comes next on standard input. Gives how many there were.
std::size_t read_some(const Path& path, std::span<char> bytes);

/// Another program keeps a file from being replaced, as programs can on Windows.
class FileInUse : public FileError {
public:
    using FileError::FileError;
};

/// A temporary file beside its destination. It takes the destination's place only in commit(), and is otherwise
/// removed. After a commit that failed, it can be committed under another name.
class PendingFile {
public:
    explicit PendingFile(const Path& destination);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    [[nodiscard]] const Path& path() const { return temporary_; }
    void commit() { move_to(destination_, name_); }
    void commit_as(const Path& name) { move_to(name, name); }

private:
    void move_to(const Path& place, const Path& name);

    Path name_;        ///< as the user gave it
    Path destination_; ///< where that leads
    Path temporary_;
};

/// Receives a long output piece by piece.
using Writer = std::function<void(std::string_view)>;

/// Replaces `path` whole or not at all. "-" is standard output.
void write_file(const Path& path, const std::function<void(const Writer&)>& produce);
void write_file(const Path& path, std::string_view bytes);

/// `path`, or the first of "name-2.ext", "name-3.ext", ... that does not exist.
Path unused_name(const Path& path);

} // namespace epi
