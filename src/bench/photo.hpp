// Measures the way from a photograph to its line.
#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// Measures the time from a JPEG of 12 megapixels to its first frame, and the peak of memory, for several numbers of
/// points. Each row also has the time of a steady frame, and that as a multiple of the demo's.
Report measure_photo(const BenchOptions& options);

} // namespace epi
