// The flags with which other programs control the window.
#pragma once

#include "cli/command.hpp"
#include "control/control_options.hpp"

#include <vector>

namespace epi {

/// Returns `options`, followed by --control and --osc.
std::vector<Option> with_control_options(std::vector<Option> options);

/// Throws UsageError for a wrong address, or if a source is to be read from standard input too.
ControlOptions control_options_from(const Arguments& arguments);

} // namespace epi
