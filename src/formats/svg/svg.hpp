#pragma once

#include "formats/content.hpp"

#include <string_view>

namespace epi {

/// The lines of an SVG, upright. What is left out is named in one warning. `paper` lies under the picture.
Drawing read_svg(std::string_view text, const ReadOptions& options, Job& job, Colour paper = {});

} // namespace epi
