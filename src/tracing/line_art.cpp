// The ink is first divided into pen lines and solid shapes, by lines.hpp. The pen lines are then erased from the ink,
// and the contours of what remains are the outlines of the solid shapes.
#include "tracing/line_art.hpp"
#include "tracing/contours.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <glm/common.hpp>

namespace epi {
namespace {

/// Returns the mean colour of the strongest ink beside a line.
Colour ink_colour_along(const Polyline& line, const Field& ink, const ColourGrid& pixels) {
    constexpr int search_distance = 2;
    PixelColour sum{};
    for (const Point point : line) {
        const GridPoint centre = nearest_grid_point(point);
        GridPoint strongest = centre;
        for (const GridPoint step : eight_steps) {
            const GridPoint candidate = centre + step * search_distance;
            if (ink.at(candidate) > ink.at(strongest)) strongest = candidate;
        }
        sum += pixels.clamped(strongest);
    }
    // The colour is rounded coarsely, so that all lines of one pen get the same colour.
    constexpr float levels = 8;
    return colour_of(glm::round(sum * (levels / static_cast<float>(line.size()))) / levels);
}

/// Erases all ink but the solid shapes and a margin around them, which holds their anti-aliased edges.
void keep_solid_ink(Field& ink, const SeparatedInk& separated) {
    constexpr float margin = 2;
    const Field distances = distances_to_set(separated.solid_pixels);
    for (std::size_t i = 0; i < ink.values.size(); ++i)
        if (separated.line_pixels.values[i] != 0 || distances.values[i] > margin) ink.values[i] = 0;
}

} // namespace

LineArt trace_line_art(const Field& ink, float level, float faint_level, const ColourGrid& pixels,
                       const Cancellation& cancellation) {
    const float max_line_width = std::max(6.0F, 0.024F * static_cast<float>(ink.longer_side()));
    auto separated = separate_pen_lines(hysteresis(ink, faint_level, level), max_line_width, cancellation);
    Field solid_ink = ink;
    if (separated) keep_solid_ink(solid_ink, *separated);

    std::vector<Polyline> lines = contours(solid_ink, level);
    for (Polyline& line : lines) smooth_polyline(line, contour_smoothing_passes);
    if (separated) std::ranges::move(separated->centre_lines, std::back_inserter(lines));

    LineArt art{.has_pen_lines = separated.has_value()};
    for (Polyline& line : lines) {
        const Colour colour = ink_colour_along(line, ink, pixels);
        art.strokes.push_back({.points = std::move(line), .colour = colour});
    }
    return art;
}

} // namespace epi
