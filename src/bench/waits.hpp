#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// From the source to the first frame, as N grows, with the peak of memory. Time over N log N should not rise.
Report measure_waits(const BenchOptions& options);
/// Whole clips in which N, the zoom or the curve changes, against one in which only time does.
Report measure_motion(const BenchOptions& options);
/// One forward transform in double precision, in native code and on the device.
Report measure_transforms(const BenchOptions& options);

} // namespace epi
