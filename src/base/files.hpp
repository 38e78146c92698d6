#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace epi {

using Path = std::filesystem::path;

struct FileCloser {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

/// The whole of a file, or of standard input for "-".
std::string read_file(const Path& path);

/// A temporary file beside its destination. It takes the destination's place only in commit(), and is otherwise
/// removed.
class PendingFile {
public:
    explicit PendingFile(const Path& destination);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    [[nodiscard]] const Path& path() const { return temporary_; }
    void commit() { commit_as(destination_); }
    void commit_as(const Path& name);

private:
    Path destination_;
    Path temporary_;
};

/// Receives a long output piece by piece.
using Writer = std::function<void(std::string_view)>;

/// Replaces `path` whole or not at all. "-" is standard output.
void write_file(const Path& path, const std::function<void(const Writer&)>& produce);
void write_file(const Path& path, std::string_view bytes);

/// `path`, or the first of "name-2.ext", "name-3.ext", ... that does not exist.
Path unused_name(const Path& path);

std::optional<std::string> environment(const char* name);
/// The program's own folders under the XDG base directories; empty when there is no home.
Path cache_folder();
Path state_folder();

} // namespace epi
