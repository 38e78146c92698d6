#pragma once

#include "analysis/model.hpp"
#include "draw/display_list.hpp"

#include <array>

namespace epi {

/// A look with every choice made.
struct Palette {
    Palette(const Scene& scene, const Model& model, Size size);

    [[nodiscard]] Ink operator[](Layer layer) const { return inks.at(index_of(layer)); }
    [[nodiscard]] bool shows(Layer layer) const { return layers[index_of(layer)]; }

    bool paper = false;
    Colour background;
    Colour ground; ///< opaque: what inks must stand out from
    Layers layers;
    std::array<Ink, layer_count> inks;
    Layers own_colours; ///< where strokes keep the colours of their file
    Tinting tinting;
    double swell = 0; ///< in pixels, of the trail's width at the tip
    double pixel = 1; ///< of a picture 1080 high, in this one
};

bool is_paper(const Look& look);
/// Drops the colours that were chosen to suit the earlier theme.
void set_theme(Look& look, Theme theme);
/// The background of the look's theme.
Colour theme_ground(const Look& look);

} // namespace epi
