// The names under which a frame's time on the device is reported.
#pragma once

#include <array>

namespace epi {

/// The keys of Commands::stage_seconds() that add up to a frame, in the order in which the stages run.
inline constexpr std::array device_stage_names{
    "upload",     "plan",      "bands",      "sum",       "scan",     "cull", "splat",  "space-cut",
    "space-sort", "trail-fft", "trail-tree", "trail-cut", "coverage", "draw", "finish", "read-back"};

/// The keys that add up to "draw", in the order in which the layers are drawn.
inline constexpr std::array draw_layer_names{"draw/clear",      "draw/guides", "draw/glow",  "draw/chain", "draw/cells",
                                             "draw/trail",      "draw/space",  "draw/tips",  "draw/dense", "draw/fill",
                                             "draw/background", "draw/work",   "draw/panels"};

} // namespace epi
