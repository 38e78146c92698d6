// Reads KML, Google Earth's XML format, and KMZ, which is KML in a zip archive.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_kml(const InputFile& file);
bool is_kmz(const InputFile& file);

/// Returns one stroke for each line, ring and track, as longitude and latitude in degrees. With `options.space` it
/// also reads the heights, in metres. Throws Error if the file is damaged or has no such line.
Drawing read_kml(const InputFile& file, const ReadOptions& options, Job& job);
/// Reads the main KML file of a zip archive, which is doc.kml. If that has no line, it reads the next that has one.
Drawing read_kmz(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
