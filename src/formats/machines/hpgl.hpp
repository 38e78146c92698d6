// Reads HPGL and HP-GL/2, the languages of pen plotters and vinyl cutters.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the file has the extension of HPGL, or if it begins with common HPGL commands that draw.
bool is_hpgl(const InputFile& file);

/// Returns the lines in millimetres, with a colour for each pen. Labels are left out, with a warning.
/// Throws Error if a command is malformed or nothing is drawn.
Drawing read_hpgl(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
