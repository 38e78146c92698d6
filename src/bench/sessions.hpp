// Measures how smooth the window stays while it is used.
#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// Drags N, zooms and opens files in a real window, and reports the slowest frame of each action. It needs a display.
Report measure_sessions(const BenchOptions& options);

} // namespace epi
