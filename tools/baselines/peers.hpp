// Two renderers on the CPU that draw the circles and links of a chain with Cairo, for the program to be compared with.
#pragma once

#include "draw/display_list.hpp"
#include "render/engine.hpp"

#include <memory>
#include <vector>

namespace epi::peers {

/// What each of them draws: a chain, whose time they ignore, in a view.
struct Task {
    ChainDraw chain;
    ViewTransform view;
};

/// Both draw white lines of half opacity on black. They return the picture's green values, row by row.
using Levels = std::vector<std::uint8_t>;

struct Timing {
    double frame_seconds = 0;
    Levels first_picture;
};

/// The time of a frame, in periods. The benchmark starts there too, and takes the same steps.
constexpr double time_of_frame(std::size_t frame) {
    return 0.2 + static_cast<double>(frame + 1) / 1200;
}

/// The renderer that one would write first. On one thread, it rotates every term with scalar code. It leaves out
/// circles whose radius is under half a pixel, and merges links that short.
Timing time_simple_peer(const Task& task, std::size_t frames);

/// The best that we can do with Cairo and without bands. Each core draws frames of its own. The vectorised sums and the
/// culling are the program's own CPU code, and their plan is made before the timing starts.
Timing time_strong_peer(const Task& task, std::size_t frames_for_each_core);

} // namespace epi::peers
