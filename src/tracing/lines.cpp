// Pen lines are told from solid shapes by their width. Along the skeleton of the ink, the distance to the background is
// the ink's radius, which gives the typical radius of the pen. A morphological opening, with a disc that is clearly
// wider than the pen, then removes the lines and leaves the solid shapes. The skeleton of the lines is what is traced.
#include "tracing/lines.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/skeleton.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Returns the pen's typical radius, or nothing if the ink is not mostly lines. `depth` is the distance to the
/// background.
std::optional<float> typical_pen_radius(const Mask& skeleton, const Field& depth, float max_width) {
    constexpr std::size_t min_percent_of_lines = 60;
    constexpr float min_length_in_radii = 16;
    std::vector<float> radii;
    std::size_t skeleton_length = 0;
    for (std::size_t i = 0; i < skeleton.values.size(); ++i) {
        if (skeleton.values[i] == 0) continue;
        ++skeleton_length;
        const float width = 2 * depth.values[i] - 1;
        if (width <= max_width) radii.push_back(depth.values[i]);
    }
    if (radii.empty() || 100 * radii.size() < min_percent_of_lines * skeleton_length) return std::nullopt;
    const float radius = quantile(radii, 0.85);
    if (static_cast<float>(radii.size()) < min_length_in_radii * radius) return std::nullopt;
    return radius;
}

/// Moves the pieces that are too short to be lines to the solid shapes. These are dots, and the sharp corners of solid
/// shapes, into which the disc does not fit.
void make_short_pieces_solid(SeparatedInk& ink, const Field& depth, float disc_radius) {
    constexpr float max_extent_in_radii = 3.5F;
    for_each_component(ink.line_pixels, [&](const GridComponent& piece) {
        if (ink.line_pixels.at(piece.front()) == 0) return;
        float piece_radius = 0;
        bool touches_solid = false;
        for (const GridPoint pixel : piece) {
            piece_radius = std::max(piece_radius, depth.at(pixel));
            for (const GridPoint step : four_steps)
                touches_solid = touches_solid || ink.solid_pixels.at(pixel + step) != 0;
        }
        const float max_extent = max_extent_in_radii * (touches_solid ? disc_radius : piece_radius);
        if (static_cast<float>(extent_of(piece)) <= max_extent) mark_component(ink.solid_pixels, piece);
    });
    for (std::size_t i = 0; i < ink.line_pixels.values.size(); ++i)
        if (ink.solid_pixels.values[i] != 0) ink.line_pixels.values[i] = 0;
}

} // namespace

void smooth_polyline(Polyline& line, int passes) {
    const bool closed = line.front() == line.back();
    if (line.size() <= 4) return;
    const std::size_t last = line.size() - 1;
    for (int pass = 0; pass < passes; ++pass) {
        const Polyline before = line;
        for (std::size_t i = 1; i < last; ++i) line[i] = (before[i - 1] + 2.0 * before[i] + before[i + 1]) / 4.0;
        if (closed) {
            line.front() = (before[last - 1] + 2.0 * before[0] + before[1]) / 4.0;
            line.back() = line.front();
        }
    }
}

std::vector<Polyline> centre_lines(Mask mask, const Cancellation& cancellation) {
    const int layers = thin_to_skeleton(mask, cancellation);
    // The spurs that thinning leaves are about as long as the shape's radius.
    const std::size_t max_spur_length = 2 + static_cast<std::size_t>(std::min(layers, 12));
    return follow_skeleton(std::move(mask), max_spur_length);
}

std::optional<SeparatedInk> separate_pen_lines(const Mask& ink, float max_width, const Cancellation& cancellation) {
    const Field depth = distances_to_unset(ink);
    Mask skeleton = ink;
    thin_to_skeleton(skeleton, cancellation);
    const std::optional<float> found_radius = typical_pen_radius(skeleton, depth, max_width);
    if (!found_radius) return std::nullopt;
    const float pen_radius = *found_radius;

    // The disc fits into the ink at the deep pixels. Everything that it covers from there, and a margin, is solid.
    constexpr float margin = 1.5F;
    const float disc_radius = std::max(1.7F * pen_radius, pen_radius + 2);
    const Field to_deep_ink = distances_to_set(mask_where(depth, [&](float value) { return value > disc_radius; }));
    SeparatedInk separated{.line_pixels = ink, .solid_pixels = ink};
    for (std::size_t i = 0; i < ink.values.size(); ++i) {
        if (to_deep_ink.values[i] <= disc_radius + margin)
            separated.line_pixels.values[i] = 0;
        else
            separated.solid_pixels.values[i] = 0;
    }
    make_short_pieces_solid(separated, depth, disc_radius);

    for (std::size_t i = 0; i < ink.values.size(); ++i)
        skeleton.values[i] = skeleton.values[i] != 0 && separated.line_pixels.values[i] != 0;
    const std::size_t max_spur_length = 2 + static_cast<std::size_t>(2 * pen_radius);
    separated.centre_lines = follow_skeleton(std::move(skeleton), max_spur_length);
    // The width of the smoothing grows with the square root of the number of passes.
    const int smoothing_passes = 8 + static_cast<int>(pen_radius * pen_radius);
    for (Polyline& line : separated.centre_lines) smooth_polyline(line, smoothing_passes);
    return separated;
}

} // namespace epi
