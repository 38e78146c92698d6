#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

bool is_gcode(const InputFile& file);
/// The moves that are made with the pen down, in millimetres. Of a 3D print, one layer.
Content read_gcode(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
