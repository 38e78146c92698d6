// Measures the work that steady frames leave out: building a model, and its transforms.
#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// Measures the time from the source to the first frame, and the peak of memory, as N grows. The time divided by
/// N log N should not rise.
Report measure_waits(const BenchOptions& options);

/// Measures one forward transform in double precision, in native code and on the device. The host's cost is that of the
/// second.
Report measure_transforms(const BenchOptions& options);

} // namespace epi
