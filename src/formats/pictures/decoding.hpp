#pragma once

#include "formats/pictures/decoding.hpp"
#include "tracing/raster.hpp"

#include <string_view>

namespace epi {

bool is_raster(std::string_view bytes);
/// Only a TIFF has pages.
Raster decode_raster(std::string_view bytes, std::size_t page = 1);
/// Refuses a size beyond the limit.
Image blank_image(std::size_t width, std::size_t height);

/// The orientation in an EXIF block, or 1.
int exif_orientation(std::string_view exif);

} // namespace epi
