#pragma once

#include "base/files.hpp"
#include "picture/picture.hpp"

namespace epi {

/// The picture as vector graphics, leaving out what the shaders would.
void write_svg(const Picture& picture, const Writer& write);

} // namespace epi
