#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// From opening the device to the demo's first frame, with an empty cache and then a filled one.
Report measure_start(const BenchOptions& options);
/// A 1080p MP4: rendering alone, encoding alone, and both together.
Report measure_encoding(const BenchOptions& options);

/// Redraws a silhouette clip of 480x360 at 30 frames a second, from its file to an MP4.
Report measure_film(const BenchOptions& options);

} // namespace epi
