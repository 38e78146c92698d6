#include "tracing/line_art.hpp"
#include "tracing/contours.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <glm/common.hpp>

namespace epi {

Colour colour_along(const Polyline& line, const Field& ink, const Pixels& pixels) {
    Tint sum{};
    for (const Point point : line) {
        const Point3 on{static_cast<int>(std::lround(point.real())), static_cast<int>(std::lround(point.imag()))};
        Point3 best = on;
        for (const Point3 step : eight_steps)
            if (ink.at(on.x + 2 * step.x, on.y + 2 * step.y) > ink.at(best.x, best.y))
                best = {on.x + 2 * step.x, on.y + 2 * step.y};
        sum += pixels.nearest(best.x, best.y);
    }
    // Rounded, so that the lines of one pen have one colour.
    return colour_of(glm::round(sum * (8 / static_cast<float>(line.size()))) / 8.0F);
}

LineArt trace_line_art(const Field& ink, float level, float faint, const Pixels& pixels,
                       const Cancellation& cancellation) {
    const auto side = static_cast<float>(std::max(ink.size.width, ink.size.height));
    auto work = find_pens(hysteresis(ink, faint, level), std::max(6.0F, 0.024F * side), cancellation);
    Field solid = ink;
    if (work) {
        const Field from_solid = distances_from(work->solids);
        for (std::size_t i = 0; i < solid.values.size(); ++i)
            if (work->pens.values[i] != 0 || from_solid.values[i] > 2) solid.values[i] = 0;
    }
    std::vector<Polyline> lines = contours(solid, level);
    for (Polyline& line : lines) smooth(line, 2);
    if (work) std::ranges::move(work->lines, std::back_inserter(lines));
    LineArt art{.has_pens = work.has_value()};
    for (Polyline& line : lines) {
        const Colour colour = colour_along(line, ink, pixels);
        art.strokes.push_back({std::move(line), {}, colour});
    }
    return art;
}

} // namespace epi
