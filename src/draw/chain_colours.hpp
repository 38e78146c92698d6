#pragma once

#include "draw/display_list.hpp"

/// The colours of a chain's items, as cull.comp gives them. A colour of 0 stands for the layer's.
namespace epi {

/// What an item of this colour is drawn with.
inline Colour own_colour(std::uint32_t packed, Colour ink) {
    const Colour own = Colour::unpacked(packed);
    const bool coloured = (packed & shader::rgb_mask) != 0;
    return (coloured ? Colour{own.red, own.green, own.blue, ink.alpha} : ink).faded(shader::alpha_of(packed) / 255.0);
}

inline std::uint32_t link_ink(const ChainDraw& draw) {
    return draw.links.colour.packed() | 255U << 24U;
}
inline std::uint32_t circle_tint(const ChainDraw& draw, std::uint32_t depth) {
    return draw.tinting.circles ? shader::depth_colour(depth, draw.tinting.on_paper, 0) : 0;
}
inline std::uint32_t link_tint(const ChainDraw& draw, std::uint32_t depth) {
    return draw.tinting.links ? shader::depth_colour(depth, draw.tinting.on_paper, link_ink(draw)) : 0;
}
inline std::uint32_t in_crowd(std::uint32_t colour, float opacity, bool tinted) {
    return shader::dimmed(colour, tinted ? shader::tinted_opacity(opacity) : opacity);
}

} // namespace epi
