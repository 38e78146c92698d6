#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

/// Each track segment and each route is a stroke, in degrees.
Content read_gpx(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
