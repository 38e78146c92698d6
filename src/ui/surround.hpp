// The flat colours round the picture: the panels' background, and the margins of a clip's frame.
#pragma once

#include "draw/display_list.hpp"
#include "gpu/commands.hpp"

#include <span>

namespace epi {

struct Surround {
    std::span<const Area> panels;
    std::span<const Area> margins;
    bool paper = false;       ///< True for the light theme.
    bool transparent = false; ///< True if other windows show through this one.
};

/// Fills the areas. The render pass must be open in `commands`.
void draw_surround(const Commands& commands, const Surround& surround);

} // namespace epi
