#pragma once

#include "formats/input_file.hpp"

namespace epi {

/// If the file is of a kind that is known and not read, says which, and what to save it as.
void refuse_if_known(const InputFile& file);

} // namespace epi
