#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// From opening the device to the demo's first frame, with an empty cache and then a filled one.
Report measure_start(const BenchOptions& options);
/// A 1080p MP4: rendering alone, encoding alone, and both together.
Report measure_encoding(const BenchOptions& options);

} // namespace epi
