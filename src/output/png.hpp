#pragma once

#include "base/files.hpp"
#include "base/image.hpp"

namespace epi {

/// `image` has straight alpha.
void write_png(const Path& path, ImageView image, bool quickly = false);

} // namespace epi
