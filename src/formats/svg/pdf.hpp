// The PDF reader. It has poppler's pdftocairo program convert a page to SVG, and reads that.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the file has the PDF signature in its first 64 KiB, and is not of another kind that only holds it.
bool is_pdf(const InputFile& file);
/// Returns the lines of page `options.page`, on a white background.
/// Throws Error if pdftocairo is missing, fails or takes too long, or if the page has nothing to draw.
Drawing read_pdf(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
