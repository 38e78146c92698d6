// Reads theta-rho files, the tracks of sand tables. Each row is an angle and a radius.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns the track as one stroke. The table's radius is 1. Between rows the angle and the radius change evenly, which
/// draws a spiral. Throws Error for a malformed row, or for more points or turns than the limits.
Drawing read_theta_rho(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
