// The names under which a frame's time on the device is reported.
#pragma once

#include <array>

namespace epi {

/// The arguments of Commands::mark() during a frame, in the order in which the stages run.
inline constexpr std::array device_stage_names{"upload",     "plan",      "bands",     "sum",        "scan",
                                               "cull",       "splat",     "space-cut", "space-sort", "trail-fft",
                                               "trail-tree", "trail-cut", "draw",      "read-back"};

} // namespace epi
