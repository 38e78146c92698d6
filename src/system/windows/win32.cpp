#include "system/windows/win32.hpp"

#include <array>

namespace epi::win32 {
namespace {

constexpr std::wstring_view extended_prefix = LR"(\\?\)";
constexpr std::wstring_view extended_share_prefix = LR"(\\?\UNC\)";

/// Gives Windows's error codes their messages, and maps a few of them to std::errc.
class Category final : public std::error_category {
public:
    [[nodiscard]] const char* name() const noexcept override { return "windows"; }

    [[nodiscard]] std::string message(int code) const override {
        if (default_error_condition(code) == std::errc::device_or_resource_busy) return "another program has it open";
        if (code == ERROR_INVALID_NAME) return R"(a name cannot hold any of < > : " | ? *)";
        std::array<wchar_t, 512> buffer{};
        const DWORD length =
            FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
                           nullptr, static_cast<DWORD>(code), 0, buffer.data(), buffer.size(), nullptr);
        if (length == 0) return "error " + std::to_string(code);
        // The text becomes part of a longer message, so it loses its full stop and its line break.
        const std::string text = narrow({buffer.data(), length});
        return text.substr(0, text.find_last_not_of(". \r\n") + 1);
    }

    [[nodiscard]] std::error_condition default_error_condition(int code) const noexcept override {
        if (code == ERROR_BROKEN_PIPE || code == ERROR_NO_DATA || code == ERROR_PIPE_NOT_CONNECTED)
            return std::errc::broken_pipe;
        if (code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION || code == ERROR_USER_MAPPED_FILE)
            return std::errc::device_or_resource_busy;
        return {code, *this};
    }
};

} // namespace

std::wstring wide(std::string_view text) {
    // UTF-16 never needs more code units than UTF-8 needs bytes.
    std::wstring result(text.size(), L'\0');
    const int count = MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), result.data(),
                                          static_cast<int>(result.size()));
    result.resize(static_cast<std::size_t>(count));
    return result;
}

std::string narrow(std::wstring_view text) {
    const auto convert = [text](char* to, std::size_t capacity) {
        return static_cast<std::size_t>(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), to,
                                                            static_cast<int>(capacity), nullptr, nullptr));
    };
    const std::size_t size = convert(nullptr, 0); // With no buffer, the call only measures.
    std::string result(size, '\0');
    convert(result.data(), result.size());
    return result;
}

std::system_error failure(DWORD code) {
    static const Category category;
    return {static_cast<int>(code), category};
}

std::wstring extended(const std::wstring& path) {
    if (path.starts_with(extended_prefix)) return path;
    std::wstring absolute =
        text_from([&](wchar_t* text, DWORD size) { return GetFullPathNameW(path.c_str(), size, text, nullptr); });
    if (absolute.empty() || absolute.starts_with(LR"(\\.\)") || absolute.starts_with(extended_prefix)) return absolute;
    if (absolute.starts_with(LR"(\\)")) return std::wstring(extended_share_prefix) + absolute.substr(2);
    return std::wstring(extended_prefix) + absolute;
}

std::wstring unextended(const std::wstring& path) {
    if (path.starts_with(extended_share_prefix)) return LR"(\\)" + path.substr(extended_share_prefix.size());
    const bool on_drive = path.starts_with(extended_prefix) && path.find(L':') == extended_prefix.size() + 1;
    return on_drive ? path.substr(extended_prefix.size()) : path;
}

std::wstring program_file() {
    return text_from([](wchar_t* text, DWORD size) { return GetModuleFileNameW(nullptr, text, size); });
}

bool is_connected(HANDLE stream) {
    return stream != nullptr && stream != INVALID_HANDLE_VALUE && GetFileType(stream) != FILE_TYPE_UNKNOWN;
}

Handle kill_on_close_job() {
    Handle job = own(CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof(limits));
    return job;
}

} // namespace epi::win32
