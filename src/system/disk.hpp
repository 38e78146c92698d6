#pragma once

#include "system/path.hpp"

#include <cstdint>
#include <string>
#include <vector>

// The system's own calls on files and folders, since on Windows those of std::filesystem stop at 260 characters. What
// fails throws std::system_error.

namespace epi {

struct FileFacts {
    enum class Kind { none, file, folder, other };

    Kind kind = Kind::none;
    std::uint64_t size = 0;
    std::int64_t modified = 0; ///< in the system's own units

    [[nodiscard]] bool exists() const { return kind != Kind::none; }
    [[nodiscard]] bool is_file() const { return kind == Kind::file; }
    [[nodiscard]] bool is_folder() const { return kind == Kind::folder; }
    bool operator==(const FileFacts&) const = default;
};

struct FolderEntry {
    std::string name;
    bool is_folder = false;
    bool hidden = false;
};

/// These follow links, and take what cannot be looked at for absent.
FileFacts facts_of(const Path& path);
bool same_file(const Path& first, const Path& second);
std::vector<FolderEntry> entries_of(const Path& folder);
/// The tops of the folder trees, where there are several: Windows's drives.
std::vector<Path> drives();

/// `path` made absolute, from `folder` or else from the current one.
Path whole_path(const Path& path, const Path& folder = {});
/// The same, with links and ".." followed as far as it exists.
Path resolved_path(const Path& path);
/// A spelling that another program can open, however long the path is.
std::string name_for_programs(const Path& path);

/// With all that lead to it.
void make_folders(const Path& path);
/// A folder of a new name among the temporary ones, for this user alone.
Path make_temporary_folder();
/// Removes a file, or a folder with all that is in it, as far as it can.
void remove_path(const Path& path) noexcept;

/// Fails now if replace_file() would. A file that another program holds is std::errc::device_or_resource_busy.
void check_replaceable(const Path& path);
/// Renames in one step, after which `to` is the old file or the new one, whatever happens.
void replace_file(const Path& from, const Path& to);

} // namespace epi
