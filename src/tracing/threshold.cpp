#include "tracing/threshold.hpp"
#include "tracing/contours.hpp"
#include "tracing/edges.hpp"
#include "tracing/lines.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {
namespace {

Field difference_from_background(const ColourGrid& pixels) {
    constexpr double denoising_sigma = 0.6;
    constexpr float black_to_white = std::numbers::sqrt3_v<float>;
    const glm::vec3 background(border_colour(pixels));
    const auto difference = [background](PixelColour colour) {
        return glm::distance(glm::vec3(colour), background) / black_to_white;
    };
    return blurred(mapped(pixels, difference), denoising_sigma);
}

/// Returns true for a picture that no threshold divides well, such as a photograph.
bool has_continuous_tones(const PlainInk& ink) {
    constexpr double max_separation = 0.8;
    constexpr double min_mid_tone_fraction = 0.3;
    const auto area = static_cast<double>(ink.field.values.size());
    return ink.threshold.separation<max_separation&& static_cast<double>(ink.count_mid_tones(0.4F, 1.4F)) / area>
        min_mid_tone_fraction;
}

} // namespace

PlainInk::PlainInk(const ColourGrid& pixels)
    : field(difference_from_background(pixels)), threshold(otsu_threshold(field)) {}

std::ptrdiff_t PlainInk::count_mid_tones(float low, float high) const {
    const float level = threshold.level;
    return std::ranges::count_if(field.values,
                                 [&](float value) { return value > low * level && value < high * level; });
}

ThresholdTrace trace_by_threshold(const ColourGrid& pixels, Tracing method, std::optional<double> threshold,
                                  const Cancellation& cancellation) {
    const PlainInk ink(pixels);
    const float level = threshold ? static_cast<float>(*threshold) : ink.threshold.level;
    if (method == Tracing::classic)
        method = !threshold && has_continuous_tones(ink) ? Tracing::edges : Tracing::outline;

    std::vector<Polyline> lines;
    if (method == Tracing::edges)
        lines = centre_lines(find_edges(mapped(pixels, brightness_of), threshold), cancellation);
    else if (method == Tracing::centreline)
        lines = centre_lines(mask_where(ink.field, [level](float value) { return value > level; }), cancellation);
    else
        lines = contours(ink.field, level);

    constexpr int centre_line_smoothing_passes = 8;
    ThresholdTrace trace{.method = method};
    for (Polyline& line : lines) {
        smooth_polyline(line, method == Tracing::outline ? contour_smoothing_passes : centre_line_smoothing_passes);
        trace.strokes.push_back({.points = std::move(line)});
    }
    return trace;
}

} // namespace epi
