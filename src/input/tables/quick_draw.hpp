#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

bool is_quick_draw(const InputFile& file);
/// The drawing that the page number picks, upright.
Content read_quick_draw(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
