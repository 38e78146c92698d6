#pragma once

#include "base/image.hpp"
#include "system/files.hpp"

namespace epi {

/// `image` has straight alpha.
std::string encode_png(ImageView image, bool quickly = false);
void write_png(const Path& path, ImageView image, bool quickly = false);

} // namespace epi
