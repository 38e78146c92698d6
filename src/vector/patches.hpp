#pragma once

#include "base/cancellation.hpp"
#include "vector/painting.hpp"

#include <vector>

namespace epi {

/// One connected part of a coat, already cut to its clips.
struct Patch {
    std::vector<Stroke> polygons; ///< its outline and its holes
    std::vector<Stroke> lines;    ///< those that a pen or a tracer drew; empty for a fill
    Paint paint;
    Box box;
    float group_opacity = 1;
    std::size_t group_start = 0;
};

/// The artwork's patches in the plane, from the bottom up. Their sides stray `tolerance` of its size at most.
std::vector<Patch> patches_of(const Artwork& artwork, double tolerance, const Cancellation& cancellation);

} // namespace epi
