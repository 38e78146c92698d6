#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

bool is_dxf(const InputFile& file);
/// The model space from above, with loose pieces joined.
Content read_dxf(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
