// Files and folders on Windows. Paths go through win32::extended(), so that they may have any length.
#include "system/disk.hpp"
#include "system/windows/win32.hpp"

#include <fmt/format.h>

#include <random>

namespace epi {
namespace {

/// Opens a file or a folder only to ask about it, which does not block other programs. A failure gives an empty handle.
win32::Handle open_for_query(const Path& path) {
    return win32::own(CreateFileW(win32::extended(path.native()).c_str(), 0,
                                  FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, OPEN_EXISTING,
                                  FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

std::uint64_t join_halves(DWORD high, DWORD low) {
    return std::uint64_t{high} << 32U | low;
}

/// Returns the extended path with all links resolved, or an empty string if `path` cannot be opened.
std::wstring final_name(const Path& path) {
    const win32::Handle handle = open_for_query(path);
    if (!handle) return {};
    return win32::text_from(
        [&](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(handle.get(), text, size, 0); });
}

/// Returns whether the file is open somewhere else, by trying to open it without sharing.
bool is_in_use(const std::wstring& name) {
    const win32::Handle exclusive =
        win32::own(CreateFileW(name.c_str(), DELETE, 0, nullptr, OPEN_EXISTING, 0, nullptr));
    return !exclusive && GetLastError() == ERROR_SHARING_VIOLATION;
}

/// Calls `attempt` until it returns true, with pauses that add up to about 1.3 seconds. Returns whether it did.
/// A virus scanner or the search indexer often holds a file for a moment.
template <class Attempt>
bool retry_briefly(const Attempt& attempt) {
    constexpr DWORD first_pause_ms = 10;
    constexpr DWORD longest_pause_ms = 640;
    for (DWORD pause_ms = first_pause_ms; pause_ms <= longest_pause_ms; pause_ms *= 2) {
        if (attempt()) return true;
        Sleep(pause_ms);
    }
    return attempt();
}

/// `name` is an extended path. A link to a folder is removed without touching what is in that folder.
void remove_recursively(const std::wstring& name) {
    const DWORD attributes = GetFileAttributesW(name.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) return;
    const bool is_folder = (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    const bool is_link = (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
    if (is_folder && !is_link)
        for (const FolderEntry& entry : entries_of(name)) remove_recursively(name + L'\\' + win32::wide(entry.name));
    retry_briefly([&] {
        const BOOL removed = is_folder ? RemoveDirectoryW(name.c_str()) : DeleteFileW(name.c_str());
        // Only a file that is in use is worth another attempt.
        return removed != 0 || GetLastError() != ERROR_SHARING_VIOLATION;
    });
}

} // namespace

FileInfo file_info(const Path& path) {
    using enum FileInfo::Kind;
    // A device is not opened, because opening a named pipe would use up its connection.
    const bool is_device = win32::extended(path.native()).starts_with(LR"(\\.\)");
    if (is_device) return {.kind = other};
    const win32::Handle handle = open_for_query(path);
    if (!handle) return {};
    BY_HANDLE_FILE_INFORMATION found{};
    if (GetFileType(handle.get()) != FILE_TYPE_DISK || GetFileInformationByHandle(handle.get(), &found) == 0)
        return {.kind = other};
    const bool is_folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    const FILETIME& modified = found.ftLastWriteTime;
    return {.kind = is_folder ? folder : file,
            .size = join_halves(found.nFileSizeHigh, found.nFileSizeLow),
            .modified = static_cast<std::int64_t>(join_halves(modified.dwHighDateTime, modified.dwLowDateTime))};
}

// This compares names, because some network drives give all their files the same ID. Two hard links to one file then
// count as different files. That is safe, because replacing one of them leaves the other as it was.
bool same_file(const Path& first, const Path& second) {
    if (!file_info(first).is_file() || !file_info(second).is_file()) return false;
    constexpr int null_terminated = -1;
    constexpr BOOL ignore_case = TRUE;
    const int order = CompareStringOrdinal(resolved_path(first).c_str(), null_terminated, resolved_path(second).c_str(),
                                           null_terminated, ignore_case);
    return order == CSTR_EQUAL;
}

std::vector<FolderEntry> entries_of(const Path& folder) {
    std::wstring pattern = win32::extended(folder.native());
    pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
    WIN32_FIND_DATAW found{};
    HANDLE first = FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &found, FindExSearchNameMatch, nullptr, 0);
    if (first == INVALID_HANDLE_VALUE) return {};
    const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
    std::vector<FolderEntry> entries;
    do {
        const std::string name = win32::narrow(found.cFileName);
        if (name == "." || name == "..") continue;
        entries.push_back({.name = name,
                           .is_folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
                           .hidden = (found.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) != 0 || name.starts_with('.')});
    } while (FindNextFileW(search.get(), &found) != 0);
    return entries;
}

std::vector<Path> drives() {
    std::vector<Path> roots;
    const DWORD drive_bits = GetLogicalDrives(); // Bit 0 stands for drive A.
    for (char letter = 'A'; letter <= 'Z'; ++letter) {
        const bool present = ((drive_bits >> (letter - 'A')) & 1U) != 0;
        if (present) roots.emplace_back(fmt::format("{}:\\", letter));
    }
    return roots;
}

Path absolute_path(const Path& path, const Path& folder) {
    // libstdc++ mistakes \\server\share for a folder on the current drive, so such a path must not be joined to
    // `folder`.
    const bool on_network = path.native().find_first_not_of(L"\\/") == 2;
    const Path joined = on_network ? path : folder / path;
    return win32::unextended(win32::extended(joined.native()));
}

Path resolved_path(const Path& path) {
    const std::wstring name = final_name(path);
    return name.empty() ? absolute_path(path) : Path(win32::unextended(name));
}

std::string name_for_programs(const Path& path) {
    const std::wstring name = win32::extended(path.native());
    return win32::narrow(name.size() < MAX_PATH ? win32::unextended(name) : name);
}

void make_folders(const Path& path) {
    const Path absolute = absolute_path(path);
    if (file_info(absolute).is_folder()) return;
    const Path parent = absolute.parent_path();
    const bool has_parent = !parent.empty() && parent.native().size() < absolute.native().size();
    if (has_parent) make_folders(parent);
    if (CreateDirectoryW(win32::extended(absolute.native()).c_str(), nullptr) != 0) return;
    const DWORD code = GetLastError();
    // Another thread or program may have created the folder in the meantime.
    if (!file_info(absolute).is_folder()) throw win32::failure(code);
}

Path make_temporary_folder() {
    std::random_device random;
    const Path parent = win32::text_from([](wchar_t* text, DWORD size) { return GetTempPathW(size, text); });
    Path path = parent / fmt::format("epicycles-{:08x}{:08x}", random(), random());
    if (CreateDirectoryW(win32::extended(path.native()).c_str(), nullptr) == 0) throw win32::failure();
    return path;
}

void remove_path(const Path& path) noexcept {
    try {
        remove_recursively(win32::extended(path.native()));
    } catch (const std::exception&) {
        return; // Destructors call this, and can do nothing about a failure.
    }
}

void check_replaceable(const Path& path) {
    // Windows itself would accept a colon, and write to an alternate data stream of the file that is named before it.
    if (path.filename().native().find_first_of(L"<>:\"|?*") != std::wstring::npos)
        throw win32::failure(ERROR_INVALID_NAME);
    const std::wstring name = win32::extended(path.native());
    const DWORD attributes = GetFileAttributesW(name.c_str());
    const bool read_only = attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0;
    if (read_only) throw std::system_error(std::make_error_code(std::errc::permission_denied));
    if (!retry_briefly([&] { return !is_in_use(name); })) throw win32::failure(ERROR_SHARING_VIOLATION);
}

void replace_file(const Path& from, const Path& to) {
    const std::wstring source = win32::extended(from.native());
    const std::wstring target = win32::extended(to.native());
    DWORD code = ERROR_SUCCESS;
    retry_briefly([&] {
        const bool moved =
            MoveFileExW(source.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
        code = moved ? ERROR_SUCCESS : GetLastError();
        return code != ERROR_ACCESS_DENIED && code != ERROR_SHARING_VIOLATION;
    });
    if (code == ERROR_SUCCESS) return;
    // For a target that is in use, Windows says only that access is denied.
    throw win32::failure(is_in_use(target) ? ERROR_SHARING_VIOLATION : code);
}

} // namespace epi
