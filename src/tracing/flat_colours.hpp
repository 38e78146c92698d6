#pragma once

#include "tracing/pixels.hpp"

#include <vector>

namespace epi {

/// The colours that a picture is made of.
struct FlatColours {
    explicit FlatColours(const Pixels& pixels);

    [[nodiscard]] std::uint8_t nearest(Tint tint) const;

    std::vector<Tint> colours; ///< the ground's first
    bool flat = false;         ///< whether they and their blends along edges are nearly all there is
};

/// How many times wider the usual edge is than a sharp one, as in a picture that was enlarged.
float edge_softness(const Pixels& pixels);

struct Blend {
    float share = 0; ///< of the second colour
    float residue = 0;
};
Blend as_blend(Tint tint, Tint first, Tint second);

} // namespace epi
