#include "system/disk.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace epi {
namespace fs = std::filesystem;

FileFacts facts_of(const Path& path) {
    using enum FileFacts::Kind;
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) return {};
    std::error_code unknown;
    const bool regular = S_ISREG(status.st_mode);
    const FileFacts::Kind irregular = S_ISDIR(status.st_mode) ? folder : other;
    return {regular ? file : irregular, regular ? static_cast<std::uint64_t>(status.st_size) : 0,
            static_cast<std::int64_t>(fs::last_write_time(path.standard(), unknown).time_since_epoch().count())};
}

bool same_file(const Path& first, const Path& second) {
    std::error_code unknown;
    return fs::equivalent(first.standard(), second.standard(), unknown);
}

std::vector<FolderEntry> entries_of(const Path& folder) {
    std::vector<FolderEntry> entries;
    std::error_code unknown;
    for (fs::directory_iterator entry(folder.standard(), unknown); entry != fs::directory_iterator();
         entry.increment(unknown)) {
        const std::string name = entry->path().filename().string();
        entries.push_back({name, entry->is_directory(unknown), name.starts_with('.')});
    }
    return entries;
}

std::vector<Path> drives() {
    return {};
}

Path whole_path(const Path& path, const Path& folder) {
    std::error_code unknown;
    Path whole = fs::absolute((folder / path).standard(), unknown);
    return unknown ? folder / path : whole;
}

Path resolved_path(const Path& path) {
    std::error_code unknown;
    Path resolved = fs::weakly_canonical(whole_path(path).standard(), unknown);
    return unknown ? path : resolved;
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
    return whole_path(name);
}

void remove_path(const Path& path) noexcept try { fs::remove_all(path.standard()); } catch (const std::exception&) {
    return;
}

void check_replaceable(const Path& /*path*/) {}

void replace_file(const Path& from, const Path& to) {
    std::error_code unknown;
    if (const auto earlier = fs::status(to.standard(), unknown); !unknown)
        fs::permissions(from.standard(), earlier.permissions(), unknown);
    fs::rename(from.standard(), to.standard());
}

} // namespace epi
