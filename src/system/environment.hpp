#pragma once

#include "system/disk.hpp"

#include <ctime>
#include <optional>
#include <string>

namespace epi {

/// An empty variable counts as none.
std::optional<std::string> environment(const char* name);
/// For the driver and other programs too. No other thread may be reading the environment.
void set_environment(const char* name, const std::optional<std::string>& value);

enum class OwnFolder { cache, state };
/// The program's own, under the XDG base directories or %LOCALAPPDATA%; empty when there is no home.
Path folder_for(OwnFolder use);
/// The variable that moves it.
const char* variable_for(OwnFolder use);
Path home_folder();

/// Whether a window is worth trying.
bool has_display();
/// Whether the scale that the system reports for a screen is the user's choice. X11's is often 1 for want of one.
bool screen_scale_is_chosen();
/// Whether a last window is better left for the end of the process to remove. Wine, on a display with no window
/// manager, waits two seconds for one before it hides a window.
bool hiding_a_window_may_stall();
std::tm local_time(std::time_t time);

} // namespace epi
