// A forecast is the measured cost, times a margin, times the ratio by which each factor has changed since. A change in
// either direction counts as growth: zooming in makes items larger, and zooming out brings more of them into view.

#include "stages/planning/cost_forecast.hpp"

#include "draw/display_list.hpp"
#include "stages/planning/slices.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// The cost of walking one term. It allows for fixed point, and for blocks that are not full.
constexpr double walking_seconds = cost::precise_term;

/// Returns the factor by which the cost may have grown, or nothing if the frames cannot be compared.
std::optional<double> cost_growth(const CostFactors& then, const CostFactors& now) {
    if (then.flags != now.flags || then.splats != now.splats) return std::nullopt;
    if (now.camera_leaps && !then.camera_leaps) return std::nullopt;
    const auto ratio = [](double a, double b) { return std::max(a / b, b / a); };
    return ratio(then.scale, now.scale) * ratio(then.terms, now.terms) * ratio(then.view_area, now.view_area) *
           ratio(then.line_width, now.line_width);
}

/// Returns the sum of `cost_of(radius)` over the evaluated terms, with each radius in pixels rounded up to a power of
/// two. The function must not fall, and must be constant beyond the size of the view.
template <class CostOf>
double cost_of_terms(const FixedBlocks& blocks, const shader::ChainConstants& frame, std::size_t evaluated,
                     const CostOf& cost_of) {
    const float view_diagonal = 2 * std::hypot(frame.half_view.x, frame.half_view.y);
    float radius = shader::smallest_circle;
    double pixels = static_cast<double>(evaluated) * cost_of(radius);
    while (radius <= std::max(view_diagonal, shader::largest_splat)) {
        const std::size_t larger = std::min(evaluated, blocks.terms_reaching(double{radius} / frame.scale));
        pixels += static_cast<double>(larger) * (cost_of(2 * radius) - cost_of(radius));
        radius *= 2;
    }
    return pixels * cost::pixel;
}

} // namespace

ChainCost ChainCost::of_bins(std::span<const shader::Bin> counted) {
    const auto seconds = [](glm::uvec2 pixels) {
        return static_cast<double>(from_words(pixels.x, pixels.y)) * cost::pixel;
    };
    ChainCost result;
    for (std::size_t index = 0; index < shader::bin_count; ++index) {
        const shader::Bin& bin = counted[index];
        const double walking = walking_seconds * shader::block_size * bin.walk.items;
        result.bins.at(index) = {.computing = walking + seconds(bin.splatting_cost),
                                 .drawing = seconds(bin.drawing_cost)};
    }
    return result;
}

ChainCost ChainCost::at_worst(const FixedBlocks& blocks, const shader::ChainConstants& frame, const WorkBounds& work,
                              bool splats) {
    const float width = frame.line_width;
    const float view_radius = std::hypot(frame.half_view.x, frame.half_view.y);
    const double small = cost_of_terms(blocks, frame, work.evaluated, [&](float radius) {
        const float limited = std::min(radius, shader::largest_splat);
        return shader::square_cost(2 * limited, width) + shader::square_cost(limited, width);
    });
    const double large = cost_of_terms(blocks, frame, work.evaluated, [&](float radius) {
        if (radius <= std::min(frame.largest_disc, frame.longest_dash)) return 0.0F;
        const float head = shader::head_length(radius, frame.largest_head);
        return shader::ring_cost(radius, width, view_radius) +
               shader::line_cost(std::min(radius, 2 * view_radius), width) + shader::line_cost(head, head);
    });
    const double walking = walking_seconds * static_cast<double>(work.evaluated);

    // A small item may be in either bin.
    ChainCost result;
    if (splats) result.bins[shader::bin_small].computing = walking + small;
    result.bins[shader::bin_large] = {.computing = walking + (splats ? small : 0),
                                      .drawing = large + (splats ? 0 : small)};
    return result;
}

double ChainCost::total() const {
    double sum = 0;
    for (const BinCost& bin : bins) sum += bin.computing + bin.drawing;
    return sum;
}

std::optional<ChainCost> CostForecast::predict(const CostFactors& factors, const ChainCost& worst,
                                               double budget) const {
    constexpr double margin = 2;
    // Beyond this growth, a forecast is too vague to be worth cutting a frame by.
    constexpr double most_trusted_growth = 2;
    // A frame that drew nothing counts as this share of the budget, so that its forecast can grow too.
    constexpr double least_share = 1.0 / 1024;

    ChainCost forecast = worst;
    const std::optional<double> growth = latest_ ? cost_growth(latest_->factors, factors) : std::nullopt;
    if (latest_ && growth) {
        const auto grown = [&](double measured) { return margin * *growth * (measured + least_share * budget); };
        for (std::size_t index = 0; index < shader::bin_count; ++index) {
            BinCost& bin = forecast.bins.at(index);
            const BinCost& measured = latest_->cost.bins.at(index);
            bin.computing = std::min(bin.computing, grown(measured.computing));
            bin.drawing = std::min(bin.drawing, grown(measured.drawing));
        }
    }
    const bool is_trusted = growth && *growth <= most_trusted_growth;
    if (!is_trusted && forecast.total() > budget) return std::nullopt;
    return forecast;
}

} // namespace epi
