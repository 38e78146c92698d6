// Measures whole tasks as a user meets them: starting, encoding a recording, and redrawing a video.
#pragma once

#include "bench/benchmark.hpp"

namespace epi {

/// Measures the time to the default scene's first frame, with an empty shader cache and then with a filled one.
Report measure_start(const BenchOptions& options);

/// Measures a 1080p MP4: rendering alone, encoding alone, and both together.
Report measure_encoding(const BenchOptions& options);

/// Measures redrawing a video of silhouettes, of 480x360 at 30 frames a second, from its file to an MP4.
Report measure_video(const BenchOptions& options);

} // namespace epi
