#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_pdf(const InputFile& file);
/// One page, which poppler's pdftocairo turns into SVG.
Drawing read_pdf(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
