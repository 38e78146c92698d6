// The third step of the analysis: from samples to terms. All chains are transformed in one batch.
#pragma once

#include "base/job.hpp"
#include "curve/sampling.hpp"
#include "scene/scene.hpp"
#include "series/fft.hpp"
#include "series/space_series.hpp"

#include <vector>

namespace epi {

/// The terms are in the order that the settings ask for. If a second curve is yet to be combined with them, they are in
/// frequency order.
Series transform_in_plane(std::vector<Samples> chains, const CurveSettings& settings, Fft& fft, Job& job);

/// Returns the x, y and z of each chain, in frequency order, as SpaceSeries takes them. The samples must have heights.
Series transform_in_space(std::vector<Samples> chains, const CurveSettings& settings, Fft& fft, Job& job);

/// The order of terms that an Ordering means for a curve which has no order of its own.
inline Order order_for(Ordering ordering) {
    return ordering == Ordering::frequency ? Order::frequency : Order::radius;
}

/// Sorts the terms of every chain.
void sort_chains(Series& series, Order order, const Cancellation& cancellation);

} // namespace epi
