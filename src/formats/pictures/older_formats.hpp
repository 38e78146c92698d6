// Decodes GIF and TIFF pictures. Each decoder throws Error if the picture is damaged or too large.
#pragma once

#include "formats/byte_reader.hpp"
#include "formats/pictures/decoding.hpp"

namespace epi {

bool is_gif(std::string_view bytes);
/// Returns true if a GIF has more than one frame. It needs the whole file, but decodes no pixels.
bool is_animated_gif(std::string_view bytes);
bool is_tiff(std::string_view bytes);

/// Returns the byte order that the header of a TIFF file or an EXIF block declares.
ByteOrder tiff_byte_order(std::string_view bytes);

/// Decodes the first frame.
Raster decode_gif(std::string_view bytes);
/// `page` counts from 1. Throws Error if there is no such page.
Raster decode_tiff(std::string_view bytes, std::size_t page);

} // namespace epi
