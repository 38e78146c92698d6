#include "draw/space_looks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace epi {

std::vector<LayerLap> laps_of(const SpaceLayer& layer) {
    if (!layer.ink.colour.visible()) return {};
    if (!layer.trail) return {LayerLap{}};
    std::vector<LayerLap> laps;
    for (const double periods_ago : {1.0, 0.0}) {
        const double now = layer.trail->time - std::floor(layer.trail->time) + periods_ago;
        const LayerLap lap{.first = std::max(0.0, now - layer.trail->oldest()), .last = std::min(1.0, now), .now = now};
        if (lap.first < lap.last) laps.push_back(lap);
    }
    return laps;
}

shader::SpaceLayerLook look_of(const SpaceLayer& layer) {
    const std::uint32_t colour_mask = layer.uses_piece_colours ? ~0U : shader::alpha_mask;
    return {.line = {.colour = layer.ink.colour.packed(),
                     .width = static_cast<float>(layer.ink.width),
                     .halo = static_cast<float>(layer.halo),
                     .setback = static_cast<float>(layer.setback)},
            .colour_mask = layer.floor ? 0 : colour_mask,
            .trail_length = layer.trail ? static_cast<float>(layer.trail->length) : 0,
            .fade = layer.trail ? static_cast<float>(layer.trail->fade) : 0,
            .fresh_length = static_cast<float>(layer.fresh.length),
            .swell = static_cast<float>(layer.fresh.swell),
            .shine = static_cast<float>(layer.fresh.shine)};
}

shader::SpaceChainLook look_of(const ChainStyle& style) {
    constexpr std::uint32_t no_term = std::numeric_limits<std::uint32_t>::max();
    const bool highlights = style.highlight && style.highlight->term > 0;
    return {.circle_ink = style.circles.colour.packed(),
            .link_ink = style.links.colour.packed(),
            .head_ink = style.heads.colour.packed(),
            .tip_ink = style.tip.colour.packed(),
            .circle_width = static_cast<float>(style.circles.width),
            .link_width = static_cast<float>(style.links.width),
            .head_width = static_cast<float>(style.heads.width),
            .tip_width = static_cast<float>(style.tip.width),
            .largest_head = static_cast<float>(style.largest_head),
            .flags = (style.tinting.circles ? shader::chain_tints_circles : 0) |
                     (style.tinting.links ? shader::chain_tints_links : 0) |
                     (style.tinting.on_paper ? shader::chain_on_paper : 0),
            .highlighted = highlights ? static_cast<std::uint32_t>(style.highlight->term - 1) : no_term,
            .highlight_colour = highlights ? style.highlight->colour.packed() : 0};
}

} // namespace epi
