// Lets the switches that `bench --tune` has stored stand in for the flags that were not given.
#pragma once

#include "cli/command.hpp"
#include "measuring/switches.hpp"

namespace epi {

/// Returns the stored switches that apply to a command with these arguments. `options` are those of its flags.
SwitchValues tuning_for(const EngineOptions& options, const Arguments& arguments);

} // namespace epi
