#include "views/layers/source_layer.hpp"

#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

LineSet lines_of_dots(std::span<const Point> dots, const ViewTransform& view) {
    LineSetBuilder builder(view);
    for (const Point dot : dots) builder.add_dot(dot);
    return builder.finish();
}

/// Dots are 11 pixels wide, and shrink when there are more than a hundred.
double dot_width(std::size_t dots, double pixel) {
    return 11 * pixel * std::clamp(std::sqrt(100.0 / static_cast<double>(dots + 1)), 0.35, 1.0);
}

} // namespace

LineDraw SourceLayer::Strokes::lines(const FrameContext& frame, std::span<const Stroke> strokes,
                                     const ViewTransform& view) {
    if (strokes.empty()) return {};
    // The model is captured because it owns the strokes.
    const auto make_curve = [model = frame.model, strokes, for_device = frame.device_cuts_curves](
                                const Curve* /*previous*/, const Cancellation& /*cancellation*/) {
        Curve curve{.on_host = SourceCurve(strokes)};
        if (for_device) curve.on_device.emplace(curve.on_host);
        return curve;
    };
    const auto curve = curve_.get({Identity(frame.model), frame.device_cuts_curves}, frame.deadline, make_curve);
    if (!curve) return {};
    if (curve->on_device)
        if (auto cut = curve->on_device->cut_for(view)) return {.cut = std::move(cut)};

    const auto make_lines = [curve, view](const LineSet* /*previous*/, const Cancellation& cancellation) {
        LineSetBuilder builder(view);
        builder.add_curves(std::array{CurveWithPen{.curve = &curve->on_host, .pen = curve->on_host.pen()}},
                           cancellation);
        return builder.finish();
    };
    return {.set = lines_.get({Identity(curve), view}, frame.deadline, make_lines)};
}

SourceInks source_inks(const FrameContext& frame) {
    const Ink ink = frame.ink(Layer::source);
    const std::size_t dots = std::get<PlaneGeometry>(frame.model->geometry).source.dots.size();
    // The strokes are a faint guide. No trail will cover the backdrop or the dots, so they are stronger.
    return {.strokes = ink,
            .backdrop = {ink.colour.faded(3.5), ink.width},
            .dots = {ink.colour.faded(6), std::max(ink.width, dot_width(dots, frame.palette.pixel))}};
}

void SourceLayer::add(const FrameContext& frame, Viewport& viewport) {
    const SourceInks inks = source_inks(frame);
    if (!inks.strokes.colour.visible()) return;
    const ViewTransform view = rounded_view(viewport.view);
    const SourceShapes& source = std::get<PlaneGeometry>(frame.model->geometry).source;
    const auto add_lines = [&](LineDraw lines, const Ink& ink) {
        lines.ink = ink;
        lines.uses_line_colours = false;
        if (lines.has_lines()) viewport.lines.push_back(std::move(lines));
    };
    // Dots stand in for the strokes, which only join them.
    if (source.dots.empty()) add_lines(strokes_.lines(frame, source.strokes, view), inks.strokes);
    add_lines(backdrop_.lines(frame, source.backdrop, view), inks.backdrop);
    if (source.dots.empty()) return;

    const auto make_dots = [model = frame.model, view](const LineSet* /*previous*/,
                                                       const Cancellation& /*cancellation*/) {
        return lines_of_dots(std::get<PlaneGeometry>(model->geometry).source.dots, view);
    };
    add_lines({.set = dots_.get({Identity(frame.model), view}, frame.deadline, make_dots)}, inks.dots);
}

} // namespace epi
