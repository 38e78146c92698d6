#pragma once

#include "bench/benchmark.hpp"
#include "scene/scene.hpp"

namespace epi {

/// Renders a scene's frames, read-back included, and reports their times, work and error.
/// Beside them stand the CPU reference's sums and a plain read of the terms.
Report measure_frames(const std::string& name, const Scene& scene, const BenchOptions& options);

} // namespace epi
