// A pen that is not the chain's tip, with faint lines that tie it to the tips which move it.
#pragma once

#include "draw/display_list.hpp"

#include <span>

namespace epi {

void add_pen_with_guides(std::span<const Point> tips, Point pen, const ChainStyle& style, Viewport& viewport);

/// The ink of those guides.
Ink guide_ink(const ChainStyle& style);

} // namespace epi
