#pragma once

#include "curve/stroke.hpp"

#include <string_view>
#include <vector>

namespace epi {

/// A single-line alphabet for the labels inside pictures, which must look the same whatever fonts are installed.
/// It has the digits, "-+.()", and the letters of "ln r phase k M". `anchor` is on the middle line, at the share
/// `align` of the text's width.
std::vector<Stroke> letter(std::string_view text, Point anchor, double height, double align);

} // namespace epi
