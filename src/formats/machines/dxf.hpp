#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_dxf(const InputFile& file);
/// The model space from above, with loose pieces joined.
Drawing read_dxf(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
