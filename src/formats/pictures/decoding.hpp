// Decodes picture files to RGBA pixels.
#pragma once

#include "base/warnings.hpp"
#include "tracing/raster.hpp"

#include <string_view>

namespace epi {

/// The value of EXIF's orientation tag for a picture that is stored as it is shown.
constexpr int upright_orientation = 1;

/// Returns true if the bytes begin as a PNG, JPEG, WebP, GIF, BMP or TIFF file does.
bool is_raster(std::string_view bytes);

/// Decodes a picture in any of those formats. An animation gives its first frame. `page` counts from 1, and only a TIFF
/// can have more than one. Throws Error if the picture is damaged, is too large, or has no such page.
Raster decode_raster(std::string_view bytes, std::size_t page, Warnings& warnings);
/// Does the same, but does not report damage that leaves most of the picture whole.
Raster decode_raster(std::string_view bytes, std::size_t page = 1);

/// Returns a transparent image for a decoder to fill. Throws Error if the size is zero or beyond the limit.
Image blank_image(std::size_t width, std::size_t height);

/// Returns the orientation tag of an EXIF block, from 1 to 8. If there is no valid one it returns 1, which is upright.
int exif_orientation(std::string_view exif);

} // namespace epi
