// Implements File with a Windows handle. A standard stream that is connected to nothing has a null handle. It reads as
// empty, and what is written to it is dropped.
#include "system/open_file.hpp"
#include "system/windows/win32.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace epi {
namespace {

/// The most bytes in one read or write. Pipes and network drives may refuse larger ones.
constexpr std::size_t most_bytes_per_call = std::size_t{1} << 22;

HANDLE open_handle(const Path& path, File::Access access) {
    const DWORD rights = access == File::Access::read ? GENERIC_READ : GENERIC_WRITE;
    const DWORD disposition = access == File::Access::create ? CREATE_NEW : OPEN_EXISTING;
    // Everything is shared, because an editor must be able to save a file while we read it.
    constexpr DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    HANDLE handle = CreateFileW(win32::extended(path.native()).c_str(), rights, sharing, nullptr, disposition,
                                FILE_ATTRIBUTE_NORMAL, nullptr);
    if (handle != INVALID_HANDLE_VALUE) return handle;
    const DWORD code = GetLastError();
    if (file_info(path).is_folder()) throw std::system_error(std::make_error_code(std::errc::is_a_directory));
    throw win32::failure(code);
}

HANDLE standard_handle(File::Standard stream) {
    constexpr std::array names{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    HANDLE handle = GetStdHandle(names.at(static_cast<std::size_t>(stream)));
    return win32::is_connected(handle) ? handle : nullptr;
}

bool is_open_pipe(HANDLE handle) {
    DWORD waiting = 0;
    return GetFileType(handle) == FILE_TYPE_PIPE && PeekNamedPipe(handle, nullptr, 0, nullptr, &waiting, nullptr) != 0;
}

/// Writes UTF-8 text as UTF-16, so that the console's code page does not matter and need not be changed.
void write_to_console(HANDLE console, std::string_view bytes) {
    constexpr std::size_t most_units_per_call = 8192;
    const std::wstring text = win32::wide(bytes);
    for (std::size_t done = 0; done < text.size();) {
        std::size_t size = std::min(text.size() - done, most_units_per_call);
        // A surrogate pair must not be split between two calls.
        if (size > 1 && IS_HIGH_SURROGATE(text[done + size - 1])) --size;
        DWORD count = 0;
        if (WriteConsoleW(console, &text[done], static_cast<DWORD>(size), &count, nullptr) == 0) throw win32::failure();
        done += count;
    }
}

} // namespace

File::File(const Path& path, Access access)
    : handle_(std::bit_cast<std::intptr_t>(open_handle(path, access))), owned_(true) {}

File::File(Standard stream) : handle_(std::bit_cast<std::intptr_t>(standard_handle(stream))), owned_(false) {}

File::~File() {
    if (owned_) CloseHandle(std::bit_cast<HANDLE>(handle_));
}

std::size_t File::read(std::span<char> bytes) const {
    std::size_t done = 0;
    while (handle_ != 0 && done < bytes.size()) {
        DWORD count = 0;
        const auto wanted = static_cast<DWORD>(std::min(bytes.size() - done, most_bytes_per_call));
        if (ReadFile(std::bit_cast<HANDLE>(handle_), &bytes[done], wanted, &count, nullptr) == 0) {
            const DWORD code = GetLastError();
            if (code == ERROR_BROKEN_PIPE || code == ERROR_HANDLE_EOF) break;
            throw win32::failure(code);
        }
        // A pipe also gives 0 bytes when the other side has written 0 bytes, and that is not its end.
        if (count == 0 && !is_open_pipe(std::bit_cast<HANDLE>(handle_))) break;
        done += count;
    }
    return done;
}

void File::write(std::string_view bytes) const {
    if (handle_ == 0) return;
    if (is_terminal()) {
        write_to_console(std::bit_cast<HANDLE>(handle_), bytes);
        return;
    }
    while (!bytes.empty()) {
        const auto size = static_cast<DWORD>(std::min(bytes.size(), most_bytes_per_call));
        DWORD count = 0;
        if (WriteFile(std::bit_cast<HANDLE>(handle_), bytes.data(), size, &count, nullptr) == 0) throw win32::failure();
        bytes.remove_prefix(count);
    }
}

void File::sync() const {
    if (FlushFileBuffers(std::bit_cast<HANDLE>(handle_)) == 0) throw win32::failure();
}

bool File::is_terminal() const {
    DWORD mode = 0;
    return !owned_ && GetConsoleMode(std::bit_cast<HANDLE>(handle_), &mode) != 0;
}

} // namespace epi
