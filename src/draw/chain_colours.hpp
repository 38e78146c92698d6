// Connects the display list's colours and styles to the rule in shaders/chain_colours.h.
#pragma once

#include "chain_colours.h"
#include "draw/display_list.hpp"

namespace epi {

/// The colour in which an item is drawn, given its packed colour and the colour of its layer. shaders/appearance.h
/// describes item colours.
inline Colour item_colour(std::uint32_t packed, Colour ink) {
    const Colour item = Colour::unpacked(packed);
    const bool replaces_ink = (packed & shader::rgb_mask) != 0;
    const Colour colour =
        replaces_ink ? Colour{.red = item.red, .green = item.green, .blue = item.blue, .alpha = ink.alpha} : ink;
    return colour.faded(shader::alpha_of(packed) / 255.0);
}

/// The part of a style that the functions of shaders/chain_colours.h need.
inline shader::ChainPalette chain_palette(const ChainStyle& style) {
    return {.tints_circles = style.tinting.circles,
            .tints_links = style.tinting.links,
            .on_paper = style.tinting.on_paper,
            .link_ink = style.links.colour.packed() | shader::alpha_mask};
}

} // namespace epi
