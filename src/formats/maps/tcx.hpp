// Reads TCX, the XML format of Garmin's workouts and courses.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_tcx(const InputFile& file);

/// Returns one stroke for each activity and course, as longitude and latitude in degrees. Laps are joined, and a pause
/// within a lap starts a new stroke. With `options.space` it also reads the altitudes, in metres. Throws Error if the
/// file is damaged or has no positions.
Drawing read_tcx(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
