// The entry point of the SVG reader. svg.cpp describes how the files of this folder work together.
#pragma once

#include "formats/content.hpp"

#include <string_view>

namespace epi {

/// Returns the lines of a UTF-8 SVG document, with y up. `background` lies under the picture, unless the document
/// sets a background colour. One warning lists everything that was left out.
/// Throws Error if the document is malformed, exceeds a limit, or has nothing to draw.
Drawing read_svg(std::string_view text, const ReadOptions& options, Job& job, Colour background = {});

} // namespace epi
