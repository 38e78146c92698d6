#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

bool is_hpgl(const InputFile& file);
/// In millimetres, with a colour for each pen.
Content read_hpgl(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
