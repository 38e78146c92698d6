// Measures whole recordings in which N, the zoom or the curve changes, against one in which only the time does.
#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// Measures the drawing that the options give.
Report measure_motion(const BenchOptions& options);

/// Measures a line of 65,536 corners that fills the picture, as the line of a traced photograph does.
Report measure_dense_motion(const BenchOptions& options);

} // namespace epi
