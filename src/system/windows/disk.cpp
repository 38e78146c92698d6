#include "system/disk.hpp"
#include "system/windows/win32.hpp"

#include <fmt/format.h>

#include <random>

namespace epi {
namespace {

/// For asking about a file or a folder. It keeps no other program from anything.
win32::Handle look_at(const Path& path) {
    return win32::own(CreateFileW(win32::extended(path.native()).c_str(), 0,
                                  FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, OPEN_EXISTING,
                                  FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

std::uint64_t joined(DWORD high, DWORD low) {
    return std::uint64_t{high} << 32U | low;
}

std::wstring final_name(const Path& path) {
    const win32::Handle handle = look_at(path);
    if (!handle) return {};
    return win32::text_from(
        [&](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(handle.get(), text, size, 0); });
}

bool is_held(const std::wstring& name) {
    const win32::Handle alone = win32::own(CreateFileW(name.c_str(), DELETE, 0, nullptr, OPEN_EXISTING, 0, nullptr));
    return !alone && GetLastError() == ERROR_SHARING_VIOLATION;
}

/// A virus scanner or the indexer holds a file for a moment, which is worth waiting out.
template <class Attempt>
bool succeeds_soon(const Attempt& attempt) {
    for (DWORD pause = 10; !attempt(); pause *= 2) {
        if (pause > 640) return false;
        Sleep(pause);
    }
    return true;
}

void remove_name(const std::wstring& name) {
    const DWORD attributes = GetFileAttributesW(name.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) return;
    const bool folder = (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    if (folder && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0)
        for (const FolderEntry& entry : entries_of(name)) remove_name(name + L'\\' + win32::wide(entry.name));
    succeeds_soon([&] {
        return (folder ? RemoveDirectoryW(name.c_str()) : DeleteFileW(name.c_str())) != 0 ||
               GetLastError() != ERROR_SHARING_VIOLATION;
    });
}

} // namespace

FileFacts facts_of(const Path& path) {
    using enum FileFacts::Kind;
    if (win32::extended(path.native()).starts_with(LR"(\\.\)"))
        return {other}; // opening a pipe would use up its connection
    const win32::Handle handle = look_at(path);
    if (!handle) return {};
    BY_HANDLE_FILE_INFORMATION found{};
    if (GetFileType(handle.get()) != FILE_TYPE_DISK || GetFileInformationByHandle(handle.get(), &found) == 0)
        return {other};
    return {
        (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? folder : file,
        joined(found.nFileSizeHigh, found.nFileSizeLow),
        static_cast<std::int64_t>(joined(found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime))};
}

// By name, since some network drives give all their files one number. Replacing one hard link spares the others.
bool same_file(const Path& first, const Path& second) {
    if (!facts_of(first).is_file() || !facts_of(second).is_file()) return false;
    return CompareStringOrdinal(resolved_path(first).c_str(), -1, resolved_path(second).c_str(), -1, TRUE) ==
           CSTR_EQUAL;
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
        if (const std::string name = win32::narrow(found.cFileName); name != "." && name != "..")
            entries.push_back({name, (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
                               (found.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) != 0 || name.starts_with('.')});
    } while (FindNextFileW(search.get(), &found) != 0);
    return entries;
}

std::vector<Path> drives() {
    std::vector<Path> roots;
    char letter = 'A';
    for (DWORD present = GetLogicalDrives(); present != 0; present >>= 1U, ++letter)
        if ((present & 1U) != 0) roots.emplace_back(fmt::format("{}:\\", letter));
    return roots;
}

Path whole_path(const Path& path, const Path& folder) {
    // libstdc++ takes \\server\share for a folder on the current drive.
    const bool on_network = path.native().find_first_not_of(L"\\/") == 2;
    return win32::unextended(win32::extended((on_network ? path : folder / path).native()));
}

Path resolved_path(const Path& path) {
    const std::wstring name = final_name(path);
    return name.empty() ? whole_path(path) : Path(win32::unextended(name));
}

std::string name_for_programs(const Path& path) {
    const std::wstring name = win32::extended(path.native());
    return win32::narrow(name.size() < MAX_PATH ? win32::unextended(name) : name);
}

void make_folders(const Path& path) {
    const Path whole = whole_path(path);
    if (facts_of(whole).is_folder()) return;
    if (whole.parent_path().native().size() < whole.native().size() && !whole.parent_path().empty())
        make_folders(whole.parent_path());
    if (CreateDirectoryW(win32::extended(whole.native()).c_str(), nullptr) != 0) return;
    const DWORD code = GetLastError();
    if (!facts_of(whole).is_folder()) throw win32::failure(code);
}

Path make_temporary_folder() {
    std::random_device random;
    Path path = Path(win32::text_from([](wchar_t* text, DWORD size) { return GetTempPathW(size, text); })) /
                fmt::format("epicycles-{:08x}{:08x}", random(), random());
    if (CreateDirectoryW(win32::extended(path.native()).c_str(), nullptr) == 0) throw win32::failure();
    return path;
}

void remove_path(const Path& path) noexcept try {
    remove_name(win32::extended(path.native()));
} catch (const std::exception&) {
    return;
}

void check_replaceable(const Path& path) {
    // After a colon, the rest would name a hidden stream of another file.
    if (path.filename().native().find_first_of(L"<>:\"|?*") != std::wstring::npos)
        throw win32::failure(ERROR_INVALID_NAME);
    const std::wstring name = win32::extended(path.native());
    if (const DWORD attributes = GetFileAttributesW(name.c_str());
        attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0)
        throw std::system_error(std::make_error_code(std::errc::permission_denied));
    if (!succeeds_soon([&] { return !is_held(name); })) throw win32::failure(ERROR_SHARING_VIOLATION);
}

void replace_file(const Path& from, const Path& to) {
    const std::wstring source = win32::extended(from.native());
    const std::wstring target = win32::extended(to.native());
    DWORD code = ERROR_SUCCESS;
    succeeds_soon([&] {
        const bool moved =
            MoveFileExW(source.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
        code = moved ? ERROR_SUCCESS : GetLastError();
        return code != ERROR_ACCESS_DENIED && code != ERROR_SHARING_VIOLATION;
    });
    // Windows only says that access is denied.
    if (code != ERROR_SUCCESS) throw win32::failure(is_held(target) ? ERROR_SHARING_VIOLATION : code);
}

} // namespace epi
