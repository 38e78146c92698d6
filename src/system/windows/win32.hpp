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

/// What the files beside this one share.
namespace epi::win32 {

/// Between our UTF-8 and the system's UTF-16. What is not text becomes U+FFFD.
std::wstring wide(std::string_view text);
std::string narrow(std::wstring_view text);

/// The system's own words for a failure, in UTF-8. It compares with std::errc where the program tells causes apart.
std::system_error failure(DWORD code = GetLastError());

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;
/// Empty for either of the values by which Windows says that a call failed.
inline Handle own(HANDLE handle) {
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

/// The text of a call that takes a buffer and its size, and gives the text's length or, if more, the size it needs.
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

/// Absolute, and in the \\?\ form, which has no limit of 260 characters however the system is set up.
std::wstring extended(const std::wstring& path);
/// The usual form again.
std::wstring unextended(const std::wstring& path);
/// The running .exe.
std::wstring program_file();

/// Whether a standard handle leads anywhere. Those of a program that was double-clicked do not.
bool is_connected(HANDLE stream);
/// A job whose processes are ended when it closes, even if we crash.
Handle deadly_job();

} // namespace epi::win32
