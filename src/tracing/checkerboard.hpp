// Removes the grey checkerboard that stands for transparency, where it has become part of a picture's pixels.
#pragma once

#include "base/cancellation.hpp"
#include "base/image.hpp"

namespace epi {

/// Makes the checkerboard transparent, and returns true. If the image has none, or shows nothing else, it is left as
/// it is. So is a board that is coloured, has much contrast, stops short of the border, or is 8 or 10 squares a side.
bool erase_checkerboard(Image& image, const Cancellation& cancellation);

} // namespace epi
