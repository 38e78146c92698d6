// The flag --profile, which writes a timeline of a command's run.
#pragma once

#include "cli/command.hpp"
#include "render/engine.hpp"

#include <functional>

namespace epi {

Option profile_option();

/// Calls `work` with the options that the device's flags give. With --profile they hold a profiler, whose timeline is
/// written when `work` has returned or thrown. A file that cannot be written is refused before the work starts, and so
/// is one that exists and is not a timeline.
void run_profiled(const Arguments& arguments, const std::function<void(const EngineOptions&)>& work);

} // namespace epi
