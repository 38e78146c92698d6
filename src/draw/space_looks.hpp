// Connects a SpaceDraw's layers and styles to the rules in shaders/space_look.h.
#pragma once

#include "draw/space_draw.hpp"

#include <space_look.h>
#include <vector>

namespace epi {

/// The stretch of one period that a layer shows.
struct LayerLap {
    double first = 0;
    double last = 1;
    double now = 0; ///< The time from which ages are measured. For the period before the present one, it is over 1.
};
/// Returns one lap, or for a trail up to two, with the older first. An invisible layer has none.
std::vector<LayerLap> laps_of(const SpaceLayer& layer);

shader::SpaceLayerLook look_of(const SpaceLayer& layer);
shader::SpaceChainLook look_of(const ChainStyle& style);

} // namespace epi
