#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

bool is_pdf(const InputFile& file);
/// One page, which poppler's pdftocairo turns into SVG.
Content read_pdf(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
