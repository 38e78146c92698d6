// Measures the steady frames of one scene.
#pragma once

#include "bench/benchmark.hpp"

#include <string>

namespace epi {

/// Renders a scene's frames and reads them back. Returns one row with their times, their work and the tip's error. For
/// comparison, it also has the time of the CPU reference's sums, and of a plain read of the terms from memory.
Report measure_frames(const std::string& name, const Scene& scene, const BenchOptions& options);

} // namespace epi
