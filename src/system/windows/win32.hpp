// Includes <windows.h>, and declares the helpers that the code for Windows shares.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <memory>
#include <string>
#include <string_view>
#include <system_error>

namespace epi::win32 {

/// Converts our UTF-8 to the system's UTF-16. Invalid sequences become U+FFFD.
std::wstring wide(std::string_view text);

/// Converts UTF-16 to UTF-8. Invalid sequences become U+FFFD.
std::string narrow(std::wstring_view text);

/// Returns the exception for a Windows error code, with a message in UTF-8. Where they apply, its code compares equal
/// to std::errc::broken_pipe and std::errc::device_or_resource_busy, which are the causes that the program tests for.
std::system_error failure(DWORD code = GetLastError());

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};

/// Owns a HANDLE, and closes it.
using Handle = std::unique_ptr<void, HandleCloser>;

/// Takes ownership of a handle. The result is empty for both null and INVALID_HANDLE_VALUE, which each mean failure.
inline Handle own(HANDLE handle) {
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

/// Returns the text that `call(buffer, size)` writes, and calls it again with a larger buffer until that fits. As is
/// usual on Windows, `call` returns the text's length, or at least `size` if the buffer is too small, or 0 if it fails.
template <class Call>
std::wstring text_from(const Call& call) {
    std::wstring text(MAX_PATH, L'\0');
    for (;;) {
        const std::size_t length = call(text.data(), static_cast<DWORD>(text.size()));
        const bool fits = length < text.size();
        text.resize(fits ? length : 2 * length);
        if (fits) return text;
    }
}

/// Makes a path absolute and gives it the prefix \\?\, which lifts the limit of 260 characters however the system is
/// set up. The path of a device, which starts with \\.\, gets no prefix.
std::wstring extended(const std::wstring& path);

/// Undoes the prefix that extended() adds, if the path is on a drive or a network share.
std::wstring unextended(const std::wstring& path);

/// Returns the path of the running program's file.
std::wstring program_file();

/// Returns whether a standard handle is connected to anything. Those of a program that was double-clicked are not.
bool is_connected(HANDLE stream);

/// Creates a job object whose processes are killed when its handle is closed. That happens even if we crash.
Handle kill_on_close_job();

} // namespace epi::win32
