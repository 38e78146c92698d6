// A decoded picture, as the tracers take it.
#pragma once

#include "base/image.hpp"

namespace epi {

/// A picture with straight alpha, and how it must be turned to be upright.
struct Raster {
    Image image;
    int orientation = 1; ///< The value of EXIF's orientation tag.
};

} // namespace epi
