#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// Scripts what a presenter does in the real window, and reports the frames that were held longest. Needs a display.
Report measure_sessions(const BenchOptions& options);

} // namespace epi
