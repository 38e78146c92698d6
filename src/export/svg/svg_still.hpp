// Writes one frame as an SVG file.
#pragma once

#include "draw/display_list.hpp"
#include "system/files.hpp"

namespace epi {

/// Writes the display list as vector graphics. Like the renderer, it leaves out what is too small or out of view. The
/// fill is embedded as a PNG image.
void write_svg(const DisplayList& list, const Writer& write);

} // namespace epi
