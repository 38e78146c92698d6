#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_quick_draw(const InputFile& file);
/// The drawing that the page number picks, upright.
Drawing read_quick_draw(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
