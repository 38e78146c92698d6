// Reads G-code, the language of mills, laser cutters, pen plotters and 3D printers.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the file has the extension of G-code, or if its first lines have a G code and a coordinate.
bool is_gcode(const InputFile& file);

/// Returns the moves that are made with the pen down, in millimetres. For a 3D print, `options.page` chooses the layer.
/// Throws Error if the program is malformed, uses variables or subroutines, or draws nothing.
Drawing read_gcode(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
