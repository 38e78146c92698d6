// The stronger picture gives the display list, and the main viewport of the weaker one is laid over its own. A list
// can hold some things only once, such as a fill, and two captions in one place could not be read. Those things belong
// to the stronger picture, and have faded out when the two change places.

#include "views/cross_fade.hpp"

#include "scene/theme.hpp"

#include <algorithm>

namespace epi {
namespace {

/// The opacity of the things that only the stronger picture shows.
double sole_opacity(double weight) {
    return std::max(0.0, 2 * weight - 1);
}

/// What the two pictures of a cross-fade have in common.
struct FadeSetting {
    bool shares_area = true;
    Colour background;
};

/// Lines in space have halos in the background's colour, so they must know the background that they are drawn on.
void put_on_background(Look& look, Colour background) {
    if (look.theme == Theme::automatic) look.theme = is_paper(look) ? Theme::paper : Theme::dark;
    look.background = background;
}

Composition compose_faded(FadingPicture picture, double weight, FadeSetting setting, const Framing& framing,
                          Deadline& deadline) {
    Snapshot faded = picture.snapshot;
    if (faded.model->space() != nullptr) put_on_background(faded.scene.look, setting.background);
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
        const bool is_sole =
            !setting.shares_area || layer == index_of(Layer::fill) || layer == index_of(Layer::spectrum);
        faded.moment.opacity.at(layer) *= is_sole ? sole_opacity(weight) : weight;
    }
    return picture.composer.compose(faded, framing, deadline);
}

} // namespace

CrossFade cross_fade(FadingPicture from, FadingPicture to, double share, const Framing& framing, Deadline& deadline) {
    // A list has room for only one picture in space.
    const FadeSetting setting{
        .shares_area = from.snapshot.model->space() == nullptr || to.snapshot.model->space() == nullptr,
        .background = mix(background_of(from.snapshot.scene.look), background_of(to.snapshot.scene.look), share)};
    CrossFade fade{.from = compose_faded(from, 1 - share, setting, framing, deadline),
                   .to = compose_faded(to, share, setting, framing, deadline)};
    const bool is_past_middle = share >= 0.5;
    fade.list = (is_past_middle ? fade.to : fade.from).list;
    fade.list.background = setting.background;

    std::vector<Viewport>& viewports = fade.list.viewports;
    for (Viewport& viewport : std::span(viewports).subspan(1))
        for (LineDraw& lines : viewport.lines)
            lines.ink.colour = lines.ink.colour.faded(sole_opacity(std::max(share, 1 - share)));
    if (!setting.shares_area) return fade;

    Viewport overlay = (is_past_middle ? fade.from : fade.to).list.viewports.front();
    overlay.is_overlay = true;
    overlay.fill.reset();
    viewports.insert(viewports.begin() + 1, std::move(overlay));
    return fade;
}

} // namespace epi
