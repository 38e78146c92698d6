// Decodes JPEG pictures with libjpeg.
#pragma once

#include "base/warnings.hpp"
#include "tracing/raster.hpp"

#include <string_view>

namespace epi {

bool is_jpeg(std::string_view bytes);

/// Flaws that leave the pixels whole are ignored, and damage to some of the pixels adds a warning.
/// Throws Error if the picture is cut off, cannot be decoded, or is too large.
Raster decode_jpeg(std::string_view bytes, Warnings& warnings);

} // namespace epi
