// A layer's default look comes from two tables. The first gives its ink in each theme and says when it is shown. The
// second adjusts the ink to the situation. Whatever the scene sets itself takes the place of both.

#include "views/palette.hpp"

#include "scene/theme.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// The facts on which a default look depends.
struct Situation {
    bool paper = false;
    bool contrast = false;
    bool ink_style = true;
    bool in_space = false;
    bool is_video = false;
    bool is_dense = false; ///< True for a dense line.
    bool has_few_chains = true;
    bool has_strokes = false;
    bool has_dots = false;
    bool rises = false;
    bool reveals = false;
    std::size_t terms = 0;       ///< The scene's N.
    std::size_t total_terms = 0; ///< The number of terms that all chains keep together.
    Colour trail_colour;         ///< The scene's own, or else the theme's.
    Layers shown;                ///< Is known only once the first table has been read.

    [[nodiscard]] constexpr bool shows(Layer layer) const { return shown[index_of(layer)]; }
};

struct LayerDefaults {
    Layer layer;
    Ink dark;
    Ink paper;
    bool (*is_shown)(const Situation&) = nullptr;
    /// If set, the colour is that of this earlier layer, whether the scene or the theme chose it.
    std::optional<Layer> colour_from;
};

constexpr bool always_shown(const Situation& /*situation*/) {
    return true;
}

/// Arrows and the glow would only clutter a picture of many chains.
constexpr bool shows_ornaments(const Situation& is) {
    return is.has_few_chains && is.ink_style;
}

constexpr bool shows_whole_series(const Situation& is) {
    if (is.is_dense) return false;
    if (is.in_space) return is.rises && !is.paper;
    // A curve that was given as terms has no source to hint at what is coming.
    const bool needs_guide = !is.has_strokes && is.has_few_chains;
    return is.paper || needs_guide || is.has_dots || is.rises || is.is_video;
}

constexpr Ink dark_link{Colour::hex(0xe9efff, 225), 1.4};
constexpr Ink paper_link{Colour::hex(0xe0262d), 2.2};
constexpr Ink dark_trail{Colour::hex(0xffc56e), 2.6};
constexpr Ink paper_trail{Colour::hex(0x1b1b1f), 4};

/// In the order of the layers. Widths are in pixels of a picture 1080 high.
constexpr std::array<LayerDefaults, layer_count> layer_defaults{{
    {.layer = Layer::source,
     .dark = {Colour::hex(0x8f9bb8, 44), 1.3},
     .paper = {Colour::hex(0xff8a00, 130), 6},
     .is_shown = [](const Situation& is) { return !is.is_video && !is.is_dense; }},
    {.layer = Layer::series,
     .dark = {Colour::hex(0xb9c4e0, 110), 1.4},
     .paper = {Colour::hex(0x000000), 1.9},
     .is_shown = shows_whole_series},
    {.layer = Layer::circles,
     .dark = {Colour::hex(0x6fa3e8, 120), 1.2},
     .paper = {Colour::hex(0x1f66e0, 170), 1.3},
     .is_shown = always_shown},
    {.layer = Layer::chain, .dark = dark_link, .paper = paper_link, .is_shown = always_shown},
    {.layer = Layer::arrows,
     .dark = dark_link,
     .paper = paper_link,
     .is_shown = shows_ornaments,
     .colour_from = Layer::chain},
    {.layer = Layer::trail, .dark = dark_trail, .paper = paper_trail, .is_shown = always_shown},
    {.layer = Layer::glow,
     .dark = dark_trail,
     .paper = paper_trail,
     .is_shown = shows_ornaments,
     .colour_from = Layer::trail},
    {.layer = Layer::fill,
     .dark = dark_trail,
     .paper = paper_trail,
     .is_shown = [](const Situation& is) { return is.reveals; },
     .colour_from = Layer::trail},
    {.layer = Layer::tip,
     .dark = {Colour::hex(0xfff6e0), 6.5},
     .paper = {Colour::hex(0x14a33c), 11},
     .is_shown = always_shown},
    {.layer = Layer::spectrum,
     .dark = {Colour::hex(0x7cc4ff), 1.6},
     .paper = {Colour::hex(0x1f66e0), 1.6},
     .is_shown = [](const Situation& /*is*/) { return false; }},
}};
static_assert(std::ranges::is_sorted(layer_defaults, {}, &LayerDefaults::layer));

struct InkAdjustment {
    Layer layer;
    bool (*applies)(const Situation&) = nullptr;
    void (*adjust)(Ink&, const Situation&) = nullptr;
};

/// The trail is laid over its guides. On paper, their colours would muddy it.
constexpr bool is_guide_under_ink(const Situation& is) {
    return is.shows(Layer::trail) && is.paper && is.ink_style;
}

constexpr bool is_dark_without_trail(const Situation& is) {
    return !is.shows(Layer::trail) && !is.paper;
}

constexpr bool is_dense_in_usual_theme(const Situation& is) {
    return is.is_dense && !is.contrast;
}

/// All that apply to a layer are made, in this order.
constexpr auto ink_adjustments = std::to_array<InkAdjustment>({
    // A few circles are the subject of the picture. Thousands are a backdrop.
    {Layer::circles, [](const Situation& is) { return is.total_terms <= 32; },
     [](Ink& ink, const Situation& /*is*/) { ink.colour = ink.colour.faded(1.5); }},
    // Without a trail, the series and the source are the subject.
    {Layer::series, is_dark_without_trail,
     [](Ink& ink, const Situation& is) { ink = {is.trail_colour, is.contrast ? 4.5 : 2}; }},
    {Layer::source, is_dark_without_trail,
     [](Ink& ink, const Situation& is) { ink.colour.alpha = is.shows(Layer::series) ? 130 : 255; }},
    {Layer::source, is_guide_under_ink, [](Ink& ink, const Situation& /*is*/) { ink.colour = ink.colour.faded(0.3); }},
    {Layer::series, is_guide_under_ink, [](Ink& ink, const Situation& /*is*/) { ink.colour = ink.colour.faded(0.3); }},
    // In space, a line's width tells its depth. So the trail is wide, and the source is thin.
    {Layer::trail, [](const Situation& is) { return is.in_space; },
     [](Ink& ink, const Situation& is) { ink.width = (is.terms > 256 ? 3.2 : 6) * (is.contrast ? 1.6 : 1); }},
    {Layer::source, [](const Situation& is) { return is.in_space && is.paper; },
     [](Ink& ink, const Situation& /*is*/) { ink = {Colour::hex(0x303848, 56), 1.3}; }},
    // A video's picture must be whole in every frame.
    {Layer::series, [](const Situation& is) { return is.is_video && is.shows(Layer::trail); },
     [](Ink& ink, const Situation& is) { ink = {is.trail_colour.faded(0.6), 2.2}; }},
    // A dense line has every tone, so the chain needs colours that photographs seldom have.
    {Layer::circles, is_dense_in_usual_theme,
     [](Ink& ink, const Situation& is) { ink = {Colour::hex(is.paper ? 0x0a7cff : 0x2fd4ff), is.paper ? 2.4 : 1.9}; }},
    {Layer::chain, is_dense_in_usual_theme,
     [](Ink& ink, const Situation& is) { ink = {Colour::hex(is.paper ? 0xff2d3d : 0xffd23c), is.paper ? 3.2 : 2.6}; }},
    // Ink does not glow on paper, and a glow would lower the contrast.
    {Layer::glow, always_shown,
     [](Ink& ink, const Situation& is) { ink.colour = ink.colour.faded(is.paper || is.contrast ? 0 : 0.5); }},
});

/// The inks of the high-contrast theme on black, in the order of the layers. A projector in a lit room loses faint and
/// thin lines, so these are nearly opaque and about twice as wide. The glow is left out.
constexpr std::array<Ink, layer_count> contrast_inks{{{Colour::hex(0xb4b4b4, 120), 2.2},
                                                      {Colour::hex(0xffffff, 200), 2.6},
                                                      {Colour::hex(0x38d4ff, 235), 2.6},
                                                      {Colour::hex(0xffffff), 3.2},
                                                      {Colour::hex(0xffffff), 3.2},
                                                      {Colour::hex(0xffe600), 5.5},
                                                      {Colour::hex(0xffe600), 5.5},
                                                      {Colour::hex(0xffe600), 5.5},
                                                      {Colour::hex(0xffffff), 11},
                                                      {Colour::hex(0x38d4ff), 3}}};

/// A layer's ink in the look's theme, before it is adjusted to the situation.
Ink themed_ink(Layer layer, const Look& look) {
    const LayerDefaults& defaults = layer_defaults.at(index_of(layer));
    if (look.theme != Theme::contrast) return is_paper(look) ? defaults.paper : defaults.dark;
    const Ink bold = contrast_inks.at(index_of(layer));
    if (!is_paper(look)) return bold;
    return {.colour = defaults.paper.colour.faded(1.5), .width = std::max(bold.width, defaults.paper.width)};
}

Situation situation_of(const Scene& scene, const Model& model) {
    constexpr std::size_t many_chains = 64;
    const PlaneGeometry* const plane = model.plane();
    const bool paper = is_paper(scene.look);
    const std::size_t terms = model.terms_for(scene.terms);
    const Colour themed_trail = themed_ink(Layer::trail, scene.look).colour;
    Situation situation{.paper = paper,
                        .contrast = scene.look.theme == Theme::contrast,
                        .ink_style = scene.look.style == Styling::ink,
                        .in_space = model.space() != nullptr,
                        .is_video = model.is<VideoFrame>(),
                        .is_dense = model.dense_line() != nullptr,
                        .has_few_chains = model.chain_count() < many_chains,
                        .has_strokes = plane != nullptr && !plane->source.strokes.empty(),
                        .has_dots = plane != nullptr && !plane->source.dots.empty(),
                        .rises = scene.motion.rise,
                        .reveals = scene.motion.ending == Ending::reveal,
                        .terms = terms,
                        .total_terms = model.total_terms(terms),
                        .trail_colour = scene.look.colours[index_of(Layer::trail)].value_or(themed_trail)};
    Layers usual;
    for (const LayerDefaults& defaults : layer_defaults)
        usual.set(index_of(defaults.layer), defaults.is_shown(situation));
    situation.shown = scene.look.layers.value_or(usual);
    return situation;
}

/// Small pictures get a little more than their share of each width, as small type does.
double pixel_factor(Size size) {
    const double share = std::min(size.width, size.height) / 1080.0;
    return share >= 1 ? share : std::max(0.5, std::pow(share, 0.55));
}

/// The more chains there are, the thinner their lines. Tips shrink faster still.
double thinning_for(Layer layer, std::size_t chains) {
    const double thinning = std::clamp(std::pow(static_cast<double>(chains), -0.15), 0.42, 1.0);
    return layer == Layer::tip ? thinning * std::sqrt(thinning) : thinning;
}

} // namespace

Palette::Palette(const Scene& scene, const Model& model, Size size)
    : paper(is_paper(scene.look)), background(background_of(scene.look)),
      solid_background(background.alpha == 255 ? background : theme_background(scene.look)), pixel(pixel_factor(size)) {
    const Look& look = scene.look;
    const Situation situation = situation_of(scene, model);
    layers = situation.shown;
    for (const LayerDefaults& defaults : layer_defaults) {
        Ink ink = themed_ink(defaults.layer, look);
        if (defaults.colour_from) ink.colour = (*this)[*defaults.colour_from].colour;
        for (const InkAdjustment& adjustment : ink_adjustments)
            if (adjustment.layer == defaults.layer && adjustment.applies(situation)) adjustment.adjust(ink, situation);
        ink.width = std::max(1.0, ink.width * pixel) * thinning_for(defaults.layer, model.chain_count());

        const std::size_t index = index_of(defaults.layer);
        inks.at(index) = {.colour = look.colours.at(index).value_or(ink.colour),
                          .width = look.widths.at(index).value_or(look.line_width.value_or(ink.width))};
        source_coloured.set(index, !look.colours.at(index));
    }
    // On paper, the series is a neutral guide under the coloured trail.
    if (paper && !situation.is_video) source_coloured.reset(index_of(Layer::series));
    if (!look.line_width) swell = (paper ? 0.7 : 1.1) * (*this)[Layer::trail].width;
    if (situation.ink_style && !situation.contrast)
        tinting = {.circles = keeps_source_colours(Layer::circles),
                   .links = keeps_source_colours(Layer::chain) && keeps_source_colours(Layer::arrows),
                   .on_paper = paper};
}

} // namespace epi
