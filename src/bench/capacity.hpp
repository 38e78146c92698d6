// Finds the largest N that holds 60 frames a second at every zoom.
#pragma once

#include "bench/benchmark.hpp"

#include <functional>
#include <optional>

namespace epi {

/// The slowest zoom that was found for one N.
struct CrowdedFrame {
    std::size_t terms = 0;
    double zoom = 1;
    double seconds = 0;
};

constexpr double seconds_at_60_fps = 1.0 / 60;

struct Capacity {
    std::optional<CrowdedFrame> holds; ///< The largest N that was fast enough.
    std::optional<CrowdedFrame> fails; ///< The smallest N that was too slow.
};

/// Bisects among the powers of the square root of two, from 16 to `most_terms`. It assumes that more terms are never
/// faster. `measure` may return fewer terms than it was asked for, if the curve has no more.
Capacity search_capacity(std::size_t most_terms, const std::function<CrowdedFrame(std::size_t)>& measure);

/// Returns one row, with the result of that search for the options' drawing.
Report measure_capacity(const BenchOptions& options);

} // namespace epi
