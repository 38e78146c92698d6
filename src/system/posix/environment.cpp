// The environment on POSIX systems. The folders follow the XDG Base Directory Specification.
#include "system/environment.hpp"

#include <cstdlib>

namespace epi {

std::optional<std::string> environment(const char* name) {
    const char* const value = std::getenv(name);
    if (value == nullptr || *value == '\0') return std::nullopt;
    return value;
}

void set_environment(const char* name, const std::optional<std::string>& value) {
    if (value)
        setenv(name, value->c_str(), 1);
    else
        unsetenv(name);
}

Path folder_for(AppFolder use) {
    const std::optional<std::string> base = environment(variable_for(use));
    // The specification says that a relative path must be ignored.
    if (base && base->starts_with('/')) return Path(*base) / "epicycles";
    if (home_folder().empty()) return {};
    return home_folder() / (use == AppFolder::cache ? ".cache" : ".local/state") / "epicycles";
}

const char* variable_for(AppFolder use) {
    return use == AppFolder::cache ? "XDG_CACHE_HOME" : "XDG_STATE_HOME";
}

Path home_folder() {
    return environment("HOME").value_or("");
}

bool has_display() {
    return environment("DISPLAY") || environment("WAYLAND_DISPLAY");
}

bool screen_scale_is_chosen() {
    return false;
}

bool hiding_a_window_may_stall() {
    return false;
}

std::tm local_time(std::time_t time) {
    std::tm local{};
    localtime_r(&time, &local);
    return local;
}

} // namespace epi
