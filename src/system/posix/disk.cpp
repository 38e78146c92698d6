// Files and folders on POSIX systems, mostly through std::filesystem.
#include "system/disk.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace epi {
namespace fs = std::filesystem;

FileInfo file_info(const Path& path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) return {};

    FileInfo facts{.kind = FileInfo::Kind::other};
    if (S_ISREG(status.st_mode)) {
        facts.kind = FileInfo::Kind::file;
        facts.size = static_cast<std::uint64_t>(status.st_size);
    } else if (S_ISDIR(status.st_mode)) {
        facts.kind = FileInfo::Kind::folder;
    }
    std::error_code error;
    const fs::file_time_type modified = fs::last_write_time(path.standard(), error);
    facts.modified = static_cast<std::int64_t>(modified.time_since_epoch().count());
    return facts;
}

bool same_file(const Path& first, const Path& second) {
    std::error_code error;
    return fs::equivalent(first.standard(), second.standard(), error);
}

std::vector<FolderEntry> entries_of(const Path& folder) {
    std::vector<FolderEntry> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder.standard(), error); entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        entries.push_back({.name = name, .is_folder = entry->is_directory(error), .hidden = name.starts_with('.')});
    }
    return entries;
}

std::vector<Path> drives() {
    return {};
}

Path absolute_path(const Path& path, const Path& folder) {
    std::error_code error;
    Path absolute = fs::absolute((folder / path).standard(), error);
    return error ? folder / path : absolute;
}

Path resolved_path(const Path& path) {
    std::error_code error;
    Path resolved = fs::weakly_canonical(absolute_path(path).standard(), error);
    return error ? path : resolved;
}

std::string name_for_programs(const Path& path) {
    return path.string();
}

void make_folders(const Path& path) {
    fs::create_directories(path.standard());
}

Path make_temporary_folder() {
    std::string name = (fs::temp_directory_path() / "epicycles-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category());
    return absolute_path(name);
}

void remove_path(const Path& path) noexcept {
    try {
        fs::remove_all(path.standard());
    } catch (const std::exception&) {
        return; // Destructors call this, and can do nothing about a failure.
    }
}

void check_replaceable(const Path& /*path*/) {}

void replace_file(const Path& from, const Path& to) {
    std::error_code error;
    // The new file takes over the permissions of the one that it replaces.
    const fs::file_status replaced = fs::status(to.standard(), error);
    if (!error) fs::permissions(from.standard(), replaced.permissions(), error);
    fs::rename(from.standard(), to.standard());
}

} // namespace epi
