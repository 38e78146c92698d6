#pragma once

#include "base/image.hpp"

#include <string_view>

namespace epi {

bool is_raster(std::string_view bytes);
/// A PNG, JPEG or WebP picture with straight alpha, and how it must be turned.
struct Raster {
    Image image;
    int orientation = 1; ///< as in EXIF
};
Raster decode_raster(std::string_view bytes);

/// The orientation in an EXIF block, or 1.
int exif_orientation(std::string_view exif);

} // namespace epi
