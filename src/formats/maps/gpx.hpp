#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Each track segment and each route is a stroke, in degrees.
Drawing read_gpx(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
