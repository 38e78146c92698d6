#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_gcode(const InputFile& file);
/// The moves that are made with the pen down, in millimetres. Of a 3D print, one layer.
Drawing read_gcode(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
