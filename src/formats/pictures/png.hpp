// Decodes PNG pictures with libpng.
#pragma once

#include "tracing/raster.hpp"

#include <string_view>

namespace epi {

bool is_png(std::string_view bytes);

/// Decodes a PNG of any colour type and depth to 8-bit sRGB. Throws Error if it is damaged or too large.
Raster decode_png(std::string_view bytes);

} // namespace epi
