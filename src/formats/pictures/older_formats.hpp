#pragma once

#include "formats/pictures/decoding.hpp"

namespace epi {

bool is_gif(std::string_view bytes);
bool is_animated_gif(std::string_view bytes);
bool is_bmp(std::string_view bytes);
bool is_tiff(std::string_view bytes);

/// An animation gives its first frame.
Raster decode_gif(std::string_view bytes);
Raster decode_bmp(std::string_view bytes);
/// `page` counts from 1.
Raster decode_tiff(std::string_view bytes, std::size_t page);

} // namespace epi
