#pragma once

#include "base/progress.hpp"
#include "curve/stroke.hpp"

#include <string_view>

namespace epi {

/// The outlines of all shapes that show, upright. One warning names what shows and was left out.
Drawing read_svg(std::string_view text, Progress& progress);

} // namespace epi
