#include "views/layers/trail_layers.hpp"

#include "views/layers/dense_layer.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

double pen_speed(const Chain& chain) {
    const std::span<const Term> terms = chain.first(2048);
    double largest = 0;
    for (const Term& term : terms)
        largest = std::max(largest, std::abs(term.frequency) * length_bound(term.coefficient));
    if (!(largest > 0)) return 0;
    // Dividing by the largest keeps the squares from overflowing.
    double squares = 0;
    for (const Term& term : terms) squares += std::norm(term.coefficient / largest * (1.0 * term.frequency));
    return tau * largest * std::sqrt(squares);
}

Ink glow_ink(const FrameContext& frame) {
    const Ink ink = frame.ink(Layer::glow);
    return {.colour = ink.colour, .width = 5 * ink.width + 22 * frame.palette.pixel};
}

void add_glow(const FrameContext& frame, const LineDraw& trail, Viewport& viewport) {
    LineDraw glow = trail;
    glow.ink = glow_ink(frame);
    if (!glow.ink.colour.visible()) return;
    glow.uses_line_colours = trail.uses_line_colours && frame.palette.keeps_source_colours(Layer::glow);
    glow.pass = Pass::glow;
    glow.trail.value().length = trail.fresh.length;
    const double tolerance = glow.ink.width * glow_tolerance;
    if (glow.cut)
        glow.cut->tolerance = tolerance;
    else
        glow.set = std::make_shared<const LineSet>(coarsened(glow, tolerance));
    viewport.lines.push_back(std::move(glow));
}

void add_series_and_trail(const FrameContext& frame, Trail& trail, const TrailSource& source, Viewport& viewport) {
    if (!frame.draws_curve()) return;
    LineDraw lines = trail.lines(frame, source, viewport.view);
    if (!lines.has_lines()) return;
    if (frame.model->dense_line() != nullptr) {
        add_dense_line(frame, std::move(lines), viewport);
        return;
    }
    viewport.lines.push_back({.set = lines.set,
                              .cut = lines.cut,
                              .ink = frame.ink(Layer::series),
                              .uses_line_colours = frame.palette.keeps_source_colours(Layer::series),
                              .blend = lines.blend,
                              .pass = Pass::ink});
    TrailWindow window = frame.trail_window();
    // A finished trail stands still. Otherwise a speck would go on travelling where its two ends overlap.
    if (frame.moment.finished >= 1) window.time = 1;
    lines.trail = window;
    const Chain& first_chain = std::get<PlaneGeometry>(frame.model->geometry).series->curves.front();
    add_trail(frame, lines, pen_speed(first_chain), viewport);
}

double fresh_strength(const FrameContext& frame) {
    if (!frame.palette.shows(Layer::glow)) return 0;
    return frame.moment.opacity[index_of(Layer::glow)] * (1 - frame.moment.finished);
}

FreshInk fresh_ink(const FrameContext& frame, const TrailWindow& window, double pixels_in_period) {
    constexpr double fresh_pixels = 1200;
    constexpr double most_fresh_share = 0.45; // of the trail's length
    const Palette& palette = frame.palette;
    const double strength = fresh_strength(frame);
    const double periods_for_fresh_pixels = fresh_pixels * palette.pixel / pixels_in_period;
    return {.length = std::min(most_fresh_share * std::min(1.0, window.length), periods_for_fresh_pixels),
            .swell = palette.swell * strength,
            .shine = palette.paper ? 0 : 0.6 * strength};
}

void add_trail(const FrameContext& frame, LineDraw lines, double speed, Viewport& viewport) {
    lines.ink = frame.ink(Layer::trail);
    lines.uses_line_colours = frame.palette.keeps_source_colours(Layer::trail);
    lines.pass = Pass::ink;
    lines.fresh = fresh_ink(frame, lines.trail.value(), speed * viewport.view.scale);
    viewport.lines.push_back(lines);
    add_glow(frame, lines, viewport);
}

} // namespace epi
