#pragma once

#include "base/files.hpp"
#include "frame/display_list.hpp"

namespace epi {

/// The picture as vector graphics, leaving out what the shaders would.
void write_svg(const DisplayList& list, const Writer& write);

} // namespace epi
