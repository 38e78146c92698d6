#include "views/palette.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

struct ThemeInks {
    Ink dark;
    Ink paper;
};

/// Arrows, the glow and the fill start from the inks of the chain and the trail.
ThemeInks inks_of(Layer layer) {
    switch (layer) {
    case Layer::source: return {{Colour::hex(0x8f9bb8, 44), 1.3}, {Colour::hex(0xff8a00, 130), 6}};
    case Layer::series: return {{Colour::hex(0xb9c4e0, 110), 1.4}, {Colour::hex(0x000000), 1.9}};
    case Layer::circles: return {{Colour::hex(0x6fa3e8, 120), 1.2}, {Colour::hex(0x1f66e0, 170), 1.3}};
    case Layer::chain:
    case Layer::arrows: return {{Colour::hex(0xe9efff, 225), 1.4}, {Colour::hex(0xe0262d), 2.2}};
    case Layer::tip: return {{Colour::hex(0xfff6e0), 6.5}, {Colour::hex(0x14a33c), 11}};
    case Layer::spectrum: return {{Colour::hex(0x7cc4ff), 1.6}, {Colour::hex(0x1f66e0), 1.6}};
    default: return {{Colour::hex(0xffc56e), 2.6}, {Colour::hex(0x1b1b1f), 4}};
    }
}

Layers usual_layers(const Scene& scene, const Model& model, bool paper) {
    constexpr std::size_t many_curves = 64;
    Layers layers;
    for (const Layer layer : {Layer::source, Layer::circles, Layer::chain, Layer::trail, Layer::tip})
        layers.set(index_of(layer));
    const bool few = model.series->curves.size() < many_curves;
    // A curve that is given as terms has no source to hint at what is coming.
    const bool faint_guide = model.strokes.empty() && few && !model.space;
    layers.set(index_of(Layer::series), paper || faint_guide || !model.dots.empty() || scene.motion.rise);
    for (const Layer layer : {Layer::arrows, Layer::glow})
        layers.set(index_of(layer), few && scene.look.style == Styling::ink);
    if (model.of_film) layers.reset(index_of(Layer::source)).set(index_of(Layer::series));
    if (model.space && paper) layers.reset(index_of(Layer::series));
    layers.set(index_of(Layer::fill), scene.motion.ending == Ending::reveal);
    return layers;
}

} // namespace

bool is_paper(const Look& look) {
    if (look.theme != Theme::automatic) return look.theme == Theme::paper;
    return look.background && look.background->alpha > 127 && look.background->luma() > 0.55;
}

void set_theme(Look& look, Theme theme) {
    look.theme = theme;
    look.background.reset();
    look.colours = {};
}

Colour theme_ground(const Look& look) {
    return Colour::hex(is_paper(look) ? 0xffffff : 0x0b0e16);
}

Palette::Palette(const Scene& scene, const Model& model, Size size)
    : paper(is_paper(scene.look)), background(scene.look.background.value_or(theme_ground(scene.look))),
      ground(background.alpha == 255 ? background : theme_ground(scene.look)),
      layers(scene.look.layers.value_or(usual_layers(scene, model, paper))) {
    const Look& look = scene.look;
    // Small pictures get a little more than their share, as small type does.
    const double share = std::min(size.width, size.height) / 1080.0;
    pixel = share >= 1 ? share : std::max(0.5, std::pow(share, 0.55));
    const double crowding = std::clamp(std::pow(static_cast<double>(model.series->curves.size()), -0.15), 0.42, 1.0);
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
        Ink& ink = inks.at(layer);
        const ThemeInks themed = inks_of(static_cast<Layer>(layer));
        ink = paper ? themed.paper : themed.dark;
        // A few circles are the subject; thousands are a backdrop.
        if (layer == index_of(Layer::circles) && model.series->total_terms(model.count(scene.terms)) <= 32)
            ink.colour = ink.colour.faded(1.5);
        // Without a trail, so is the curve.
        if (layer == index_of(Layer::series) && !shows(Layer::trail) && !paper)
            ink = {look.colours[index_of(Layer::trail)].value_or(inks_of(Layer::trail).dark.colour), 2};
        if (layer == index_of(Layer::source) && !shows(Layer::trail) && !paper)
            ink.colour.alpha = shows(Layer::series) ? 130 : 255;
        // Ink is laid over its guides, whose colours would muddy it.
        if (layer <= index_of(Layer::series) && shows(Layer::trail) && paper && look.style == Styling::ink)
            ink.colour = ink.colour.faded(0.3);
        // In space, a line's width tells its depth.
        if (layer == index_of(Layer::trail) && model.space) ink.width = model.count(scene.terms) > 256 ? 3.2 : 6;
        if (layer == index_of(Layer::source) && model.space && paper) ink = {Colour::hex(0x303848, 56), 1.3};
        // A film's picture must be whole in every frame.
        if (layer == index_of(Layer::series) && model.of_film && shows(Layer::trail))
            ink = {look.colours[index_of(Layer::trail)]
                       .value_or(paper ? inks_of(Layer::trail).paper.colour : inks_of(Layer::trail).dark.colour)
                       .faded(0.6),
                   2.2};
        if (layer == index_of(Layer::arrows)) ink.colour = (*this)[Layer::chain].colour;
        if (layer == index_of(Layer::glow)) ink.colour = (*this)[Layer::trail].colour.faded(paper ? 0 : 0.5);
        if (layer == index_of(Layer::fill)) ink.colour = (*this)[Layer::trail].colour;
        ink.colour = scene.look.colours.at(layer).value_or(ink.colour);
        const double thinning = layer == index_of(Layer::tip) ? crowding * std::sqrt(crowding) : crowding;
        ink.width = scene.look.widths.at(layer).value_or(
            scene.look.line_width.value_or(std::max(1.0, ink.width * pixel) * thinning));
    }
    for (std::size_t layer = 0; layer < layer_count; ++layer) own_colours.set(layer, !look.colours.at(layer));
    if (paper && !model.of_film) own_colours.reset(index_of(Layer::series));
    if (!look.line_width) swell = (paper ? 0.7 : 1.1) * (*this)[Layer::trail].width;
    if (look.style == Styling::ink)
        tinting = {own_colours[index_of(Layer::circles)],
                   own_colours[index_of(Layer::chain)] && own_colours[index_of(Layer::arrows)], paper};
}

} // namespace epi
