#include "views/frame_context.hpp"

#include "analysis/dense_line.hpp"
#include "analysis/jump.hpp"
#include "vector/painting.hpp"
#include "views/camera.hpp"
#include "views/view_types.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// True if the model's artwork has more than pen lines. A drawing of lines alone looks best as the trail has inked it.
bool has_filled_artwork(const Model& model) {
    const PlaneGeometry* const plane = model.plane();
    if (plane == nullptr || !plane->source.artwork.painting) return false;
    return std::ranges::any_of(plane->source.artwork.painting->operations, [](const PaintOperation& operation) {
        return operation.kind != PaintOperation::Kind::pen;
    });
}

} // namespace

FrameContext::FrameContext(const Snapshot& snapshot, Size size, Deadline& frame_deadline)
    : model(snapshot.model), scene(snapshot.scene), moment(snapshot.moment), palette(scene, *model, size),
      deadline(frame_deadline),
      draws_fill_(palette.shows(Layer::fill) && !why_ignored(ViewSetting::fill, scene, *model)) {}

double FrameContext::opacity_of(Layer layer) const {
    double opacity = moment.opacity.at(index_of(layer));
    // A held ending keeps the drawn curve and the spectrum, and fades all else.
    const bool is_drawn_curve = layer == Layer::trail || (layer == Layer::series && !palette.shows(Layer::trail));
    if (!is_drawn_curve && layer != Layer::spectrum) opacity *= 1 - moment.finished;
    // In a reveal, the artwork takes the place of its lines.
    if (is_drawn_curve && scene.motion.ending == Ending::reveal && draws_fill() && has_filled_artwork(*model))
        opacity *= 1 - fill_opacity() * moment.finished;
    if (layer == Layer::arrows) opacity *= moment.opacity[index_of(Layer::chain)];
    if (layer == Layer::glow) opacity *= moment.opacity[index_of(Layer::trail)];
    return opacity;
}

Ink FrameContext::ink(Layer layer) const {
    const double opacity = palette.shows(layer) ? opacity_of(layer) : 0;
    return {.colour = palette[layer].colour.faded(opacity), .width = palette[layer].width};
}

bool FrameContext::draws_curve() const {
    return palette.shows(Layer::series) || palette.shows(Layer::trail) || palette.shows(Layer::glow);
}

double FrameContext::fill_opacity() const {
    // The fill fades out between these zooms. Closer up, one flat colour would cover the picture.
    constexpr double first_zoom = 16;
    constexpr double last_zoom = 64;
    const double zoom =
        camera_view(*model, scene, moment, default_size).scale / fitted_scale(model->bounds, default_size);
    const double share_left = std::log(last_zoom / zoom) / std::log(last_zoom / first_zoom);
    // A dense line has no shapes that could be filled one by one, so its picture is revealed at the end.
    const bool waits_for_end = model->dense_line() != nullptr && scene.motion.ending == Ending::reveal;
    return (waits_for_end ? moment.finished : 1) * moment.opacity[index_of(Layer::fill)] *
           std::clamp(share_left, 0.0, 1.0);
}

LineStyle FrameContext::line_style() const {
    return {.background = palette.solid_background,
            .shows_travel = scene.look.show_travel,
            .lift_at_start = time_in_jump(*model, scene, moment.terms),
            .own_pen = model->dense_line() != nullptr ? model->dense_line()->pen : nullptr};
}

TrailWindow FrameContext::trail_window() const {
    // During a held ending, the trail grows to a whole period and stops fading.
    const Look& look = scene.look;
    const double fade = model->dense_line() != nullptr ? look.dense_fade : look.fade;
    return {.time = moment.time,
            .length = std::lerp(look.trail, std::max(look.trail, 1.0), moment.finished),
            .fade = fade * (1 - moment.finished)};
}

ChainStyle FrameContext::chain_style() const {
    const Ink heads = ink(Layer::arrows);
    return {.circles = ink(Layer::circles),
            .links = ink(Layer::chain),
            .heads = heads,
            .tip = ink(Layer::tip),
            .largest_head = 10 * palette.pixel + 8 * heads.width,
            .tinting = palette.tinting};
}

ChainDraw FrameContext::chain_of(std::shared_ptr<const Series> series, std::size_t count) const {
    return {.series = std::move(series), .count = count, .time = moment.time, .style = chain_style()};
}

std::optional<Highlight> FrameContext::highlight() const {
    if (!highlighted_term) return std::nullopt;
    return Highlight{.term = *highlighted_term, .colour = Colour::hex(palette.paper ? 0xe0262d : 0xffe9a8)};
}

} // namespace epi
