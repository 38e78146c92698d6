#pragma once

#include "draw/display_list.hpp"
#include "system/files.hpp"

namespace epi {

/// The picture as vector graphics, leaving out what the shaders would.
void write_svg(const DisplayList& list, const Writer& write);

} // namespace epi
