// This is the barycentric form of Lagrange interpolation. Each sample gets a fixed weight, divided by its distance from
// the place that is asked for, and the result is the weighted mean. For evenly spaced samples, the fixed weights are
// the binomial coefficients with alternating signs. Each lane of a vector takes one sample.
#include "trail/interpolation.hpp"

#include <array>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "trail/interpolation_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, interpolation_step>;
using Vector = hn::Vec<Doubles>;
using Weights = std::array<double, most_interpolation_samples>;

/// Returns the weights for `count` samples, scaled so that the largest has a magnitude of 1.
constexpr Weights barycentric_weights(std::size_t count) {
    Weights weights{1};
    for (std::size_t j = 1; j < count; ++j)
        weights.at(j) = -weights.at(j - 1) * static_cast<double>(count - j) / static_cast<double>(j);
    const double largest = weights.at(count / 2);
    for (double& weight : weights) weight /= largest;
    return weights;
}

/// Entry i is for (i + 1) * interpolation_step samples.
constexpr auto all_weights = [] {
    std::array<Weights, most_interpolation_samples / interpolation_step> all{};
    for (std::size_t i = 0; i < all.size(); ++i) all.at(i) = barycentric_weights((i + 1) * interpolation_step);
    return all;
}();

constexpr std::array<double, interpolation_step> lane_indices{0, 1, 2, 3};

Point weighted_mean(std::span<const Point> samples, double fraction) {
    const Doubles d;
    const Weights& weights = all_weights[samples.size() / interpolation_step - 1];
    // The samples are summed relative to the one just before the place, to keep rounding errors small.
    const std::size_t base_index = samples.size() / 2 - 1;
    const Point base = samples[base_index];
    Vector offsets = hn::Sub(hn::LoadU(d, lane_indices.data()), hn::Set(d, static_cast<double>(base_index)));
    Vector sum_x = hn::Zero(d);
    Vector sum_y = hn::Zero(d);
    Vector sum_of_weights = hn::Zero(d);
    for (std::size_t j = 0; j < samples.size(); j += hn::Lanes(d)) {
        Vector x;
        Vector y;
        hn::LoadInterleaved2(d, reinterpret_cast<const double*>(&samples[j]), x, y);
        const Vector weight = hn::Div(hn::LoadU(d, &weights[j]), hn::Sub(hn::Set(d, fraction), offsets));
        sum_x = hn::MulAdd(hn::Sub(x, hn::Set(d, base.real())), weight, sum_x);
        sum_y = hn::MulAdd(hn::Sub(y, hn::Set(d, base.imag())), weight, sum_y);
        sum_of_weights = hn::Add(sum_of_weights, weight);
        offsets = hn::Add(offsets, hn::Set(d, static_cast<double>(hn::Lanes(d))));
    }
    const Point sum(hn::GetLane(hn::SumOfLanes(d, sum_x)), hn::GetLane(hn::SumOfLanes(d, sum_y)));
    return base + sum / hn::GetLane(hn::SumOfLanes(d, sum_of_weights));
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(weighted_mean);

Point interpolate_middle(std::span<const Point> samples, double fraction) {
    return HWY_DYNAMIC_DISPATCH(weighted_mean)(samples, fraction);
}

} // namespace epi
#endif
