// The width of a dense line is fixed in the curve's units, so that its tones are the same at any size. Two things
// change it. With few terms the line is shorter, so it is made wider and the picture keeps its brightness. And far into
// a dive it narrows to an ordinary trail, so that the circles can be seen.

#include "views/layers/dense_layer.hpp"

#include "analysis/dense_line.hpp"
#include "views/layers/trail_layers.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

using namespace dense_rules;

/// How many times as long the whole line is as that of this moment's terms.
double shortening_of(const FrameContext& frame, const DenseLine& line) {
    const double speed = line.speed_with(frame.moment.terms);
    return speed > 0 ? line.speed_with(SIZE_MAX) / speed : 1;
}

double default_dense_width(const FrameContext& frame, const DenseLine& line, const ViewTransform& view) {
    const double pixel = frame.palette.pixel;
    const double fitted_width = line.width * fitted_scale(frame.model->bounds, view.size);
    const double widest = std::max(widest_in_dive * pixel, most_growth_in_dive * fitted_width);
    double width = line.width * view.scale;
    if (width > widest) width = std::lerp(width_in_deep_dive * pixel, widest, std::sqrt(widest / width));
    return std::min(width * shortening_of(frame, line), std::max(width, widest_scribble * pixel));
}

} // namespace

void style_dense_line(const FrameContext& frame, const ViewTransform& view, bool keeps_width, LineDraw& lines) {
    const DenseLine& line = *frame.model->dense_line();
    if (!keeps_width) lines.ink.width = default_dense_width(frame, line, view);
    const double pixel = std::max(1.0, frame.palette.pixel);
    const double tonal_width = line.width * view.scale;
    const bool gives_tones = tonal_width < widest_tonal_width * pixel && lines.ink.width < widest_stripe * pixel &&
                             lines.ink.width < most_extra_ink * tonal_width * shortening_of(frame, line);
    lines.pass = gives_tones ? Pass::dense : Pass::ink;
    lines.dense = {.length = line.speed_with(frame.moment.terms) * view.scale,
                   .background = frame.palette.solid_background};
}

void add_dense_line(const FrameContext& frame, LineDraw lines, Viewport& viewport) {
    const Look& look = frame.scene.look;
    const Layer layer = frame.palette.shows(Layer::trail) ? Layer::trail : Layer::series;
    TrailWindow window = frame.trail_window();
    if (dense_line_starts_whole(frame.scene)) window.time += 1;
    const bool is_whole = layer == Layer::series || (window.oldest() >= 1 && window.fade == 0);
    lines.ink = frame.ink(layer);
    lines.uses_line_colours = !look.colours.at(index_of(layer));
    if (!is_whole) lines.trail = window;
    style_dense_line(frame, viewport.view, look.line_width || look.widths.at(index_of(layer)), lines);
    if (lines.ink.colour.visible()) viewport.lines.push_back(lines);
    if (layer == Layer::series) return;

    // The newest part is drawn again as an ordinary trail, so that the eye finds the pen.
    lines.trail = window;
    const double speed = fresh_in_speeds * frame.model->dense_line()->speed_with(frame.moment.terms);
    lines.fresh = fresh_ink(frame, window, speed * viewport.view.scale);
    if (lines.fresh.swell + lines.fresh.shine == 0) return;
    lines.pass = Pass::ink;
    lines.trail->shown = lines.fresh.length;
    viewport.lines.push_back(lines);
    add_glow(frame, lines, viewport);
}

} // namespace epi
