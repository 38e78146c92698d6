// A small single-line font for the labels inside pictures, which must look the same whatever fonts are installed.
#pragma once

#include "curve/stroke.hpp"

#include <string_view>
#include <vector>

namespace epi {

/// Returns the strokes of one line of text, with y up. The font has the digits, "-+.()" and the letters "aehklnprsM",
/// and other characters are left blank. `height` is that of a digit. `anchor` is at half that height, and at the
/// fraction `align` of the text's width: 0 is its left end, and 1 its right end.
std::vector<Stroke> letter(std::string_view text, Point anchor, double height, double align);

} // namespace epi
