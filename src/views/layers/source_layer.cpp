#include "views/layers/source_layer.hpp"

#include "trail/source_curve.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

LineSet lines_of_strokes(std::span<const Stroke> strokes, const ViewTransform& view, const Cancellation& cancellation) {
    LineSetBuilder builder(view);
    if (!strokes.empty()) {
        const SourceCurve curve(strokes);
        builder.add_curves(std::array{CurveWithPen{.curve = &curve, .pen = curve.pen()}}, cancellation);
    }
    return builder.finish();
}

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

void SourceLayer::add(const FrameContext& frame, Viewport& viewport) {
    const Ink ink = frame.ink(Layer::source);
    if (!ink.colour.visible()) return;
    const ViewTransform view = rounded_view(viewport.view);
    const auto build = [model = frame.model, view](const Lines* /*previous*/, const Cancellation& cancellation) {
        const SourceShapes& source = std::get<PlaneGeometry>(model->geometry).source;
        // Dots stand in for the strokes, which only join them.
        const auto strokes = source.dots.empty() ? std::span(source.strokes) : std::span<const Stroke>();
        return Lines{.strokes = lines_of_strokes(strokes, view, cancellation),
                     .backdrop = lines_of_strokes(source.backdrop, view, cancellation),
                     .dots = lines_of_dots(source.dots, view)};
    };
    const auto lines = lines_.get({Identity(frame.model), view}, frame.deadline, build);
    if (!lines) return;
    const auto add_set = [&](const LineSet& set, double opacity, double width) {
        viewport.lines.push_back(
            {.set = {lines, &set}, .ink = {ink.colour.faded(opacity), width}, .uses_line_colours = false});
    };
    const std::size_t dots = std::get<PlaneGeometry>(frame.model->geometry).source.dots.size();
    // The strokes are a faint guide. No trail will cover the backdrop or the dots, so they are stronger.
    add_set(lines->strokes, 1, ink.width);
    add_set(lines->backdrop, 3.5, ink.width);
    add_set(lines->dots, 6, std::max(ink.width, dot_width(dots, frame.palette.pixel)));
}

} // namespace epi
