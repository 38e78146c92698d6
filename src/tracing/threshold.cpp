#include "tracing/threshold.hpp"
#include "tracing/contours.hpp"
#include "tracing/edges.hpp"
#include "tracing/lines.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {
namespace {

constexpr double photograph_separation = 0.8;

/// The share of pixels that are neither clearly ink nor clearly ground.
double half_tones(const Field& ink, float level) {
    const auto between = std::ranges::count_if(
        ink.values, [level](float value) { return value > 0.4F * level && value < 1.4F * level; });
    return static_cast<double>(between) / static_cast<double>(ink.values.size());
}

} // namespace

PlainInk::PlainInk(const Pixels& pixels)
    : field(blurred(mapped(pixels,
                           [ground = glm::vec3(border_colour(pixels))](Tint colour) {
                               return glm::distance(glm::vec3(colour), ground) / std::numbers::sqrt3_v<float>;
                           }),
                    0.6)),
      threshold(otsu_threshold(field)) {}

bool PlainInk::is_half_toned() const {
    return threshold.separation < photograph_separation && half_tones(field, threshold.level) > 0.3;
}

std::vector<Stroke> trace_by_threshold(const Pixels& pixels, Tracing& tracing, std::optional<double> threshold,
                                       const Cancellation& cancellation) {
    const PlainInk ink(pixels);
    const float level = threshold ? static_cast<float>(*threshold) : ink.threshold.level;
    if (tracing == Tracing::classic) tracing = !threshold && ink.is_half_toned() ? Tracing::edges : Tracing::outline;
    std::vector<Polyline> lines;
    if (tracing == Tracing::edges)
        lines = centre_lines(find_edges(mapped(pixels, brightness_of), threshold), cancellation);
    else if (tracing == Tracing::centreline)
        lines = centre_lines(mapped(ink.field, [level](float value) -> std::uint8_t { return value > level; }),
                             cancellation);
    else
        lines = contours(ink.field, level);
    std::vector<Stroke> strokes;
    for (Polyline& line : lines) {
        smooth(line, tracing == Tracing::outline ? 2 : 8);
        strokes.push_back({std::move(line)});
    }
    return strokes;
}

} // namespace epi
