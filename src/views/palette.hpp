// The colour and width of every layer, once the theme and the defaults have been applied to a scene's look.
#pragma once

#include "analysis/model.hpp"
#include "draw/display_list.hpp"
#include "scene/scene.hpp"

#include <array>

namespace epi {

struct Palette {
    /// `size` is that of the picture. Default widths grow with it.
    Palette(const Scene& scene, const Model& model, Size size);

    [[nodiscard]] Ink operator[](Layer layer) const { return inks.at(index_of(layer)); }
    [[nodiscard]] bool shows(Layer layer) const { return layers[index_of(layer)]; }
    /// True if the layer draws strokes in the colours of their file, and not in its own ink's.
    [[nodiscard]] bool keeps_source_colours(Layer layer) const { return source_coloured[index_of(layer)]; }

    bool paper = false;
    Colour background;
    /// The colour that inks must stand out from. It is the background, or the theme's if that is not opaque.
    Colour solid_background;
    Layers layers;
    std::array<Ink, layer_count> inks;
    Layers source_coloured;
    Tinting tinting;
    double swell = 0; ///< How many pixels wider the trail is at the tip.
    double pixel = 1; ///< The factor for sizes that were designed for a picture 1080 pixels high.
};

} // namespace epi
