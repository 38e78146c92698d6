// The environment on Windows. The program's folders are under %LOCALAPPDATA%.
#include "system/environment.hpp"
#include "system/windows/win32.hpp"

#include <cstdlib>

namespace epi {

std::optional<std::string> environment(const char* name) {
    const std::wstring value = win32::text_from([key = win32::wide(name)](wchar_t* text, DWORD size) {
        return GetEnvironmentVariableW(key.c_str(), text, size);
    });
    if (value.empty()) return std::nullopt;
    return win32::narrow(value);
}

void set_environment(const char* name, const std::optional<std::string>& value) {
    // This changes both the C library's copy of the environment and the system's. An empty value removes the variable.
    _wputenv_s(win32::wide(name).c_str(), win32::wide(value.value_or("")).c_str());
}

Path folder_for(AppFolder use) {
    const auto base = environment(variable_for(use));
    if (!base) return {};
    const Path program_folder = Path(*base) / "epicycles";
    return use == AppFolder::cache ? program_folder / "cache" : program_folder;
}

const char* variable_for(AppFolder /*use*/) {
    return "LOCALAPPDATA";
}

Path home_folder() {
    return environment("USERPROFILE").value_or("");
}

bool has_display() {
    return true;
}

bool screen_scale_is_chosen() {
    return true;
}

bool hiding_a_window_may_stall() {
    // Only Wine has this function.
    return GetProcAddress(GetModuleHandleW(L"ntdll"), "wine_get_version") != nullptr;
}

std::tm local_time(std::time_t time) {
    std::tm local{};
    localtime_s(&local, &time);
    return local;
}

} // namespace epi
