// The switches that `bench --tune` found fastest. Each device and version of its driver has a file of its own, in the
// folder "tuning" of the program's state folder.
#pragma once

#include "measuring/result.hpp"
#include "measuring/switches.hpp"

#include <functional>
#include <string_view>

namespace epi {

/// Returns the file for a driver's tuning, which may not exist. Throws Error if the user has no state folder.
Path tuning_file(const DriverIdentity& identity);

/// Writes that file, and returns its path.
Path store_tuning(const DriverIdentity& identity, const SwitchValues& switches);

/// Reads such a file. Throws InputError if it is damaged, is another kind of file, or is for another driver.
SwitchValues parse_tuning(std::string_view bytes, const DriverIdentity& identity);

/// Returns the stored switches for the device that `options` choose, or none. A file that cannot be used gives a
/// warning through the options. If nothing has been tuned, this does not load Vulkan.
SwitchValues load_tuning(const EngineOptions& options);

/// Returns true if the user has given the flag of this name.
using FlagTest = std::function<bool(const std::string&)>;

/// Returns `tuned` without the switches that the user has given, and without those that could undo or contradict a flag
/// that was given.
SwitchValues without_overridden(SwitchValues tuned, const FlagTest& is_given);

} // namespace epi
