// Writes PNG files.
#pragma once

#include "base/image.hpp"
#include "system/files.hpp"

#include <string>

namespace epi {

/// How hard the encoder tries to make the file small. The pixels are the same either way.
enum class PngEffort { thorough, fast };

/// `image` has straight alpha.
std::string encode_png(ImageView image, PngEffort effort = PngEffort::thorough);
void write_png(const Path& path, ImageView image, PngEffort effort = PngEffort::thorough);

} // namespace epi
