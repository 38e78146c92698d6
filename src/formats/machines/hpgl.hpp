#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_hpgl(const InputFile& file);
/// In millimetres, with a colour for each pen.
Drawing read_hpgl(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
