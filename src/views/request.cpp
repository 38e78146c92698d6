#include "views/request.hpp"
#include "base/limits.hpp"
#include "series/synthesis.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// The root mean square, in units a period, as far as the first terms tell it.
double pen_speed(const Chain& chain) {
    const std::span<const Term> terms = chain.first(2048);
    double largest = 0;
    for (const Term& term : terms)
        largest = std::max(largest, std::abs(term.frequency) * length_bound(term.coefficient));
    double squares = 0;
    for (const Term& term : terms)
        squares += largest > 0 ? std::norm(term.coefficient / largest * (1.0 * term.frequency)) : 0;
    return tau * largest * std::sqrt(squares);
}

/// A drawing of pen lines alone looks best as the trail has inked it.
bool has_areas(const Artwork& artwork) {
    return artwork.painting && std::ranges::any_of(artwork.painting->operations, [](const PaintOperation& coat) {
               return coat.kind != PaintOperation::Kind::pen;
           });
}

} // namespace

Ink Composer::Request::ink(Layer layer) const {
    const bool stays =
        layer == Layer::trail || layer == Layer::spectrum || (layer == Layer::series && !palette.shows(Layer::trail));
    double opacity = palette.shows(layer) ? moment.opacity.at(index_of(layer)) * (stays ? 1 : 1 - moment.finished) : 0;
    // The artwork takes the place of its lines.
    if (stays && layer != Layer::spectrum && scene.motion.ending == Ending::reveal && fills() &&
        has_areas(model->artwork))
        opacity *= 1 - fill_opacity() * moment.finished;
    if (layer == Layer::arrows) opacity *= moment.opacity[index_of(Layer::chain)];
    if (layer == Layer::glow) opacity *= moment.opacity[index_of(Layer::trail)];
    return {palette[layer].colour.faded(opacity), palette[layer].width};
}

double Composer::Request::fill_opacity() const {
    // Closer up, flat colour would fill the picture.
    constexpr double first_zoom = 16;
    constexpr double last_zoom = 64;
    const double zoom = view(default_size).scale / fitted_scale(model->bounds, default_size);
    return moment.opacity[index_of(Layer::fill)] *
           std::clamp(std::log(last_zoom / zoom) / std::log(last_zoom / first_zoom), 0.0, 1.0);
}

LineStyle Composer::Request::style() const {
    // A series of N terms takes 2 / N of its period from one overshoot to the other, and twice that when smoothed.
    const double crossing = (scene.smoothing == Smoothing::none ? 1.0 : 2.0) / static_cast<double>(moment.terms);
    const bool lifts = model->jumps_back && !scene.look.show_jumps && model->dots.empty();
    return {palette.ground, scene.look.show_travel, lifts ? std::min(crossing, 0.125) : 0};
}

TrailWindow Composer::Request::trail_window() const {
    const Look& look = scene.look;
    return {moment.time, std::lerp(look.trail, std::max(look.trail, 1.0), moment.finished),
            look.fade * (1 - moment.finished)};
}

ChainDraw Composer::Request::chain_of(const std::shared_ptr<const Series>& series, std::size_t count) const {
    ChainDraw chain{series, count, moment.time, ink(Layer::circles), ink(Layer::chain), ink(Layer::tip)};
    chain.heads = ink(Layer::arrows);
    chain.largest_head = 10 * palette.pixel + 8 * chain.heads.width;
    chain.tinting = palette.tinting;
    return chain;
}

ViewTransform Composer::Request::view(Size size) const {
    ViewTransform view = resting_view(*model, scene, size);
    view.centre = {moment.x.value_or(view.centre.real()), moment.y.value_or(view.centre.imag())};
    const double fitted = fitted_scale(model->bounds, size);
    view.scale = std::clamp(view.scale * moment.zoom, 1e-9 * fitted, std::min(1e303, 4 * limits::zoom * fitted));
    return view;
}

Point Composer::Request::followed_centre(const ChainDraw& chain, const Trail& trail, Point resting) const {
    const std::size_t joint = scene.camera.joint == automatic_count ? chain.count : scene.camera.joint;
    const BlendedTerms terms = chain.terms_of(0);
    const Point followed = trail.tables && joint >= chain.count
                               ? trail.at(moment.time - std::floor(moment.time), moment.blend)
                               : sum_at(terms.part(0, std::min(joint, terms.terms.size())), moment.time);
    return drawn_towards(followed, resting);
}

Point Composer::Request::drawn_towards(Point followed, Point resting) const {
    // Dividing by the zoom makes the joint drift evenly to the middle of the screen while the camera dives.
    const double slack = (1 - moment.follow) / std::pow(std::max(1.0, moment.zoom), std::min(1.0, 10 * moment.follow));
    return followed + (resting - followed) * slack;
}

void Composer::Request::add_curves(TrailCache& cache, const Trail& trail, Viewport& viewport) const {
    if (!draws_curve()) return;
    LineDraw lines = cache.lines(trail, moment.blend, viewport.view, style(), deadline);
    if (!lines.set) return;
    viewport.lines.push_back(
        {lines.set, ink(Layer::series), palette.own_colours[index_of(Layer::series)], {}, lines.blend, Pass::ink});
    lines.trail = trail_window();
    // Where the two ends of a held trail overlap, a speck would go on travelling.
    if (moment.finished >= 1) lines.trail->time = 1;
    add_trail(lines, pen_speed(model->series->curves.front()), viewport);
}

void Composer::Request::add_trail(LineDraw lines, double speed, Viewport& viewport) const {
    constexpr double fresh_px = 1200;
    constexpr double fresh_share = 0.45; // at most, of the trail
    const double freshness =
        palette.shows(Layer::glow) ? moment.opacity[index_of(Layer::glow)] * (1 - moment.finished) : 0;
    lines.ink = ink(Layer::trail);
    lines.own_colours = palette.own_colours[index_of(Layer::trail)];
    lines.pass = Pass::ink;
    lines.fresh = {std::min(fresh_share * std::min(1.0, lines.trail->length),
                            fresh_px * palette.pixel / (speed * viewport.view.scale)),
                   palette.swell * freshness, palette.paper ? 0 : 0.6 * freshness};
    viewport.lines.push_back(lines);
    lines.ink = ink(Layer::glow);
    lines.ink.width = 5 * lines.ink.width + 22 * palette.pixel;
    lines.own_colours = lines.own_colours && palette.own_colours[index_of(Layer::glow)];
    lines.pass = Pass::glow;
    lines.trail->length = lines.fresh.length;
    if (!lines.ink.colour.visible()) return;
    // Each piece covers a square as wide as the halo, so there must be few.
    lines.set = std::make_shared<const LineSet>(coarsened(lines, lines.ink.width / 12));
    viewport.lines.push_back(lines);
}

} // namespace epi
