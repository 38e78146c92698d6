// Marching squares, in the form that follows one contour at a time. A pixel is inside if its value is above the level.
// A contour passes between an inside pixel and an outside neighbour, at a point found by linear interpolation. The two
// pixels ahead decide whether it then turns or goes straight on. Every contour passes to the left of some inside pixel,
// so a scan for such places finds them all.
#include "tracing/contours.hpp"

#include <vector>

namespace epi {
namespace {

/// A place where a contour passes between two pixels.
struct ContourCrossing {
    GridPoint inside;
    GridPoint outward; ///< The step from the inside pixel to the outside one.

    [[nodiscard]] bool is_on_left() const { return outward.x == -1; }
};

ContourCrossing next_crossing(const Field& field, float level, ContourCrossing crossing) {
    const GridPoint inside = crossing.inside;
    const GridPoint outward = crossing.outward;
    const GridPoint forward{-outward.y, outward.x};
    const float ahead = field.at(inside + forward);
    const float diagonal = field.at(inside + forward + outward);
    // At a saddle, the mean of the four pixels decides whether the diagonal pixel belongs to the same shape.
    const float mean = (field.at(inside) + field.at(inside + outward) + ahead + diagonal) / 4;
    if (diagonal > level && (ahead > level || mean > level))
        return {.inside = inside + forward + outward, .outward = -forward};
    if (ahead > level) return {.inside = inside + forward, .outward = outward};
    return {.inside = inside, .outward = forward};
}

/// Follows the contour that passes to the left of `start`, and marks every pixel that it passes on the left.
Polyline follow_contour(const Field& field, float level, GridPoint start, Mask& passed_on_left) {
    Polyline line;
    ContourCrossing crossing{.inside = start, .outward = {-1, 0}};
    while (!crossing.is_on_left() || passed_on_left(crossing.inside) == 0) {
        if (crossing.is_on_left()) passed_on_left(crossing.inside) = 1;
        const double inside_value = field.at(crossing.inside);
        const double outside_value = field.at(crossing.inside + crossing.outward);
        const double fraction = (inside_value - level) / (inside_value - outside_value);
        line.push_back(crossing.inside.point() + fraction * crossing.outward.point());
        crossing = next_crossing(field, level, crossing);
    }
    line.push_back(line.front());
    return line;
}

} // namespace

std::vector<Polyline> contours(const Field& field, float level) {
    std::vector<Polyline> lines;
    Mask passed_on_left(field.size);
    for (int y = 0; y < field.size.height; ++y)
        for (int x = 0; x < field.size.width; ++x) {
            if (field.at(x, y) <= level || field.at(x - 1, y) > level || passed_on_left(x, y) != 0) continue;
            lines.push_back(follow_contour(field, level, {x, y}, passed_on_left));
        }
    return lines;
}

} // namespace epi
