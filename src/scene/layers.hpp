// The layers of a picture, which can be shown, coloured and faded one by one.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>

namespace epi {

enum class Layer : std::size_t { source, series, circles, chain, arrows, trail, glow, fill, tip, spectrum };

/// The names that flags and scene files use, in the order of the enumerators.
constexpr std::array layer_names{"source", "series", "circles", "chain", "arrows",
                                 "trail",  "glow",   "fill",    "tip",   "spectrum"};
constexpr std::size_t layer_count = layer_names.size();

/// A set of layers, indexed by index_of().
using Layers = std::bitset<layer_count>;

constexpr std::size_t index_of(Layer layer) {
    return static_cast<std::size_t>(layer);
}

} // namespace epi
