// Reads KML, Google Earth's XML format, and KMZ, which is KML in a zip archive.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_kml(const InputFile& file);
bool is_kmz(const InputFile& file);

/// Returns one stroke for each line, ring and track, as longitude and latitude in degrees. Heights are dropped.
/// Throws Error if the file is damaged or has no such line.
Drawing read_kml(const InputFile& file, const ReadOptions& options, Job& job);
/// Reads the first KML file in a zip archive, as read_kml() does.
Drawing read_kmz(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
