// Operations on the names of files and folders. Use these in place of std::filesystem's, which on Windows fail for
// paths of more than 260 characters. A function throws only if its comment says so. files.hpp reads and writes
// contents.
#pragma once

#include "system/path.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace epi {

/// What the file system knows about a path. Comparing two of these shows whether a file has changed.
struct FileInfo {
    /// `none` means that the path does not exist. `other` is a pipe or a device, for example.
    enum class Kind { none, file, folder, other };

    Kind kind = Kind::none;
    std::uint64_t size = 0;    ///< The size of a file in bytes.
    std::int64_t modified = 0; ///< The time of the last write, in units that depend on the system.

    [[nodiscard]] bool exists() const { return kind != Kind::none; }
    [[nodiscard]] bool is_file() const { return kind == Kind::file; }
    [[nodiscard]] bool is_folder() const { return kind == Kind::folder; }
    bool operator==(const FileInfo&) const = default;
};

/// One file or folder in the listing of a folder.
struct FolderEntry {
    std::string name; ///< The name without the folder's path.
    bool is_folder = false;
    bool hidden = false; ///< True if the name starts with a dot, or if Windows marks it as hidden.
};

/// Follows symbolic links. A path that cannot be examined counts as one that does not exist.
FileInfo file_info(const Path& path);

/// Returns whether both paths lead to the same existing file, after following symbolic links.
bool same_file(const Path& first, const Path& second);

/// Lists a folder in no particular order, without "." and "..". A folder that cannot be read gives an empty list.
std::vector<FolderEntry> entries_of(const Path& folder);

/// Returns the root folder of each drive on Windows, and an empty list on other systems.
std::vector<Path> drives();

/// Makes `path` absolute. A relative path starts from `folder`, or from the current folder if that is empty.
Path absolute_path(const Path& path, const Path& folder = {});

/// Makes `path` absolute, and resolves symbolic links and ".." as far as the path exists.
Path resolved_path(const Path& path);

/// Returns a form of `path` that another program can open, however long the path is.
std::string name_for_programs(const Path& path);

/// Creates a folder and any of its parents that are missing. Throws std::system_error if it cannot.
void make_folders(const Path& path);

/// Creates a temporary folder with a new name, for this user alone. Throws std::system_error if it cannot.
Path make_temporary_folder();

/// Removes a file, or a folder with all that is in it. Failures are ignored.
void remove_path(const Path& path) noexcept;

/// Throws std::system_error if it is already clear that replace_file() could not replace `path`. The code is
/// std::errc::device_or_resource_busy if another program has the file open. Only Windows has anything to check.
void check_replaceable(const Path& path);

/// Renames `from` to `to` atomically: whatever happens, `to` is either the old file or the new one. Throws
/// std::system_error if it cannot.
void replace_file(const Path& from, const Path& to);

} // namespace epi
