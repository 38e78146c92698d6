// Reads GPX, the XML format of GPS tracks.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns one stroke for each track segment and each route, as longitude and latitude in degrees. With
/// `options.space` it also reads the elevations, in metres. Throws Error if the file is damaged or has no such line.
Drawing read_gpx(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
