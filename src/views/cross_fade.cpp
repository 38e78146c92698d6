// The stronger picture gives the display list, and the main viewport of the weaker one is laid over its own. A list
// can hold some things only once, such as a fill, and two captions in one place could not be read. Those things belong
// to the stronger picture, and have faded out when the two change places.

#include "views/cross_fade.hpp"

#include <algorithm>

namespace epi {
namespace {

/// The opacity of the things that only the stronger picture shows.
double sole_opacity(double weight) {
    return std::max(0.0, 2 * weight - 1);
}

Composition compose_faded(FadingPicture picture, double weight, bool shares_area, const Framing& framing,
                          Deadline& deadline) {
    Snapshot faded = picture.snapshot;
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
        const bool is_sole = !shares_area || layer == index_of(Layer::fill) || layer == index_of(Layer::spectrum);
        faded.moment.opacity.at(layer) *= is_sole ? sole_opacity(weight) : weight;
    }
    return picture.composer.compose(faded, framing, deadline);
}

} // namespace

CrossFade cross_fade(FadingPicture from, FadingPicture to, double share, const Framing& framing, Deadline& deadline) {
    // A list has room for only one picture in space.
    const bool share_area = from.snapshot.model->space() == nullptr || to.snapshot.model->space() == nullptr;
    CrossFade fade{.from = compose_faded(from, 1 - share, share_area, framing, deadline),
                   .to = compose_faded(to, share, share_area, framing, deadline)};
    const bool is_past_middle = share >= 0.5;
    fade.list = (is_past_middle ? fade.to : fade.from).list;
    fade.list.background = mix(fade.from.list.background, fade.to.list.background, share);

    std::vector<Viewport>& viewports = fade.list.viewports;
    for (Viewport& viewport : std::span(viewports).subspan(1))
        for (LineDraw& lines : viewport.lines)
            lines.ink.colour = lines.ink.colour.faded(sole_opacity(std::max(share, 1 - share)));
    if (!share_area) return fade;

    Viewport overlay = (is_past_middle ? fade.from : fade.to).list.viewports.front();
    overlay.is_overlay = true;
    overlay.fill.reset();
    viewports.insert(viewports.begin() + 1, std::move(overlay));
    return fade;
}

} // namespace epi
