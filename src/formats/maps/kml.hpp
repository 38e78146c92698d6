#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_kml(const InputFile& file);
bool is_kmz(const InputFile& file);
/// Lines, rings and tracks, in degrees.
Drawing read_kml(const InputFile& file, const ReadOptions& options, Job& job);
Drawing read_kmz(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
