#include "views/layers/inset.hpp"

#include "views/layers/dense_layer.hpp"
#include "views/layers/trail_layers.hpp"
#include "views/line_sets.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A square in the bottom right corner, whose side is `share` of the area's shorter one.
Area corner_of(const Area& whole, double share) {
    const int shorter_side = std::min(whole.size.width, whole.size.height);
    const int side = static_cast<int>(share * shorter_side);
    const int margin = shorter_side / 45;
    return {.left = whole.left + whole.size.width - side - margin,
            .top = whole.top + whole.size.height - side - margin,
            .size = {side, side}};
}

/// Draws a rectangle round what `shown` shows. It is never too small to find.
void add_border(Viewport& viewport, const ViewTransform& shown, const Ink& ink) {
    const Point half_diagonal = Point(shown.size.width - ink.width, shown.size.height - ink.width) / (2 * shown.scale);
    const double enlargement = std::max(1.0, 5 * ink.width / (length(half_diagonal) * viewport.view.scale));
    const Point top_right = half_diagonal * enlargement;
    const Point bottom_right = std::conj(top_right);
    LineSetBuilder border(viewport.view);
    const auto add_side_and_opposite = [&](Point from, Point to) {
        border.add_line(shown.centre + from, shown.centre + to);
        border.add_line(shown.centre - from, shown.centre - to);
    };
    add_side_and_opposite(top_right, bottom_right);
    add_side_and_opposite(bottom_right, -top_right);
    viewport.lines.push_back({.set = border.finish_shared(), .ink = ink, .pass = Pass::ink});
}

Ink border_ink(const Palette& palette) {
    return {.colour = Colour::hex(palette.paper ? 0x6b7180 : 0x8f9bb8), .width = 1.5 * palette.pixel};
}

} // namespace

std::optional<Viewport> Inset::viewport(const FrameContext& frame, const ChainDraw& chain, Viewport& main) {
    constexpr double least_overview_zoom = 3;
    constexpr int smallest_picture = 120; // pixels
    const Size size = main.area.size;
    const bool zoomed_in = main.view.scale > least_overview_zoom * fitted_scale(frame.model->bounds, size);
    const bool wanted = frame.scene.look.inset || (frame.wants_overview && zoomed_in);
    if (!wanted || std::min(size.width, size.height) <= smallest_picture) return std::nullopt;
    return zoomed_in ? overview(frame, chain, main) : magnifier(frame, chain, main);
}

Viewport Inset::overview(const FrameContext& frame, const ChainDraw& chain, const Viewport& main) {
    const Palette& palette = frame.palette;
    const Box& bounds = frame.model->bounds;
    const Area area = corner_of(main.area, 0.25);
    Viewport inset{.area = area,
                   .view = {.centre = bounds.centre(), .scale = fitted_scale(bounds, area.size), .size = area.size}};
    const TrailSource source = trail_.source(frame, chain, inset.view.scale, {.lines = true, .has_fixed_view = true});
    LineDraw lines = trail_.lines(frame, source, inset.view);
    lines.ink = {.colour = palette[Layer::trail].colour.faded(0.7), .width = 1.2 * palette.pixel};
    lines.pass = Pass::ink;
    if (frame.model->dense_line() != nullptr) style_dense_line(frame, inset.view, false, lines);
    if (lines.has_lines()) inset.lines.push_back(std::move(lines));
    add_border(inset, main.view, {.colour = palette[Layer::tip].colour, .width = 2 * palette.pixel});
    add_border(inset, inset.view, border_ink(palette));
    return inset;
}

Viewport Inset::magnifier(const FrameContext& frame, const ChainDraw& chain, Viewport& main) {
    constexpr double magnification = 12;
    const Area area = corner_of(main.area, 0.36);
    Viewport inset{.area = area, .view = {.scale = magnification * main.view.scale, .size = area.size}};
    const TrailSource source =
        trail_.source(frame, chain, inset.view.scale, {.lines = true, .tip = true, .has_fixed_view = true});
    if (source.tables.own || source.on_device) {
        inset.view.centre = source.tip_of(chain);
        add_series_and_trail(frame, trail_, source, inset);
        inset.chains.push_back(chain);
        add_border(main, inset.view, border_ink(frame.palette));
    }
    add_border(inset, inset.view, border_ink(frame.palette));
    return inset;
}

} // namespace epi
