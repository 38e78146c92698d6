// Decodes the BMP pictures of Windows and OS/2.
#pragma once

#include "base/warnings.hpp"
#include "tracing/raster.hpp"

#include <string_view>

namespace epi {

bool is_bmp(std::string_view bytes);

/// Reads any header and depth, with a palette, bit fields, run lengths, or a PNG or a JPEG inside. An OS/2 bitmap
/// array gives its first picture. Throws Error if the picture is damaged or too large, or has Huffman coding.
Raster decode_bmp(std::string_view bytes, Warnings& warnings);

} // namespace epi
