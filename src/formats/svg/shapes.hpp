// Converts SVG's shape elements, such as <rect> and <circle>, to strokes.
#pragma once

#include "formats/svg/path_data.hpp"
#include "formats/svg/values.hpp"

namespace epi {

/// Returns true for <path> and for the six basic shapes.
bool is_shape(std::string_view element_name);
/// Returns the outline of an element for which is_shape() is true, in the element's user space.
/// Throws Error if a length is not finite.
PathData outline_of(const Element& shape, const LengthContext& lengths);

} // namespace epi
