// What the program learns from its surroundings: environment variables, the user's folders, the display and the time.
#pragma once

#include "system/disk.hpp"

#include <ctime>
#include <optional>
#include <string>

namespace epi {

/// Returns the value of an environment variable, or nothing if it is unset or empty.
std::optional<std::string> environment(const char* name);

/// Sets a variable, or removes it if there is no value. The Vulkan driver and child processes see the change too.
/// No other thread may be reading the environment.
void set_environment(const char* name, const std::optional<std::string>& value);

/// The folders in which the program keeps files between runs. What is in `cache` can be made again if it is lost.
enum class AppFolder { cache, state };

/// Returns the program's folder under the XDG base directories or %LOCALAPPDATA%. It may not exist yet. The path is
/// empty if the environment names no such place.
Path folder_for(AppFolder use);

/// Returns the name of the environment variable that decides where folder_for() is.
const char* variable_for(AppFolder use);

/// Returns the user's home folder, or an empty path if the environment names none.
Path home_folder();

/// Returns whether there seems to be a display. Opening a window may still fail.
bool has_display();

/// Returns whether the scale that the system reports for a screen can be trusted as the user's choice. X11 often
/// reports 1 only because nobody has set a scale.
bool screen_scale_is_chosen();

/// Returns whether the last window is better left open until the process ends. On a display with no window manager,
/// Wine waits two seconds before it hides a window.
bool hiding_a_window_may_stall();

/// Converts `time` to the user's time zone. Unlike std::localtime(), this is safe on any thread.
std::tm local_time(std::time_t time);

} // namespace epi
