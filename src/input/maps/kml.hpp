#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

bool is_kml(const InputFile& file);
bool is_kmz(const InputFile& file);
/// Lines, rings and tracks, in degrees.
Content read_kml(const InputFile& file, const ReadOptions& options, Progress& progress);
Content read_kmz(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
