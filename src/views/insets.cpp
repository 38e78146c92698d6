#include "views/request.hpp"

namespace epi {
namespace {

constexpr double magnifier_power = 12;

/// A square in the bottom right corner.
Area corner_of(const Area& whole, double share) {
    const int side = static_cast<int>(share * std::min(whole.size.width, whole.size.height));
    const int margin = std::min(whole.size.width, whole.size.height) / 45;
    return {whole.left + whole.size.width - side - margin, whole.top + whole.size.height - side - margin, {side, side}};
}

/// Round what `seen` shows, but never too small to find.
void add_frame(Viewport& viewport, const ViewTransform& seen, const Ink& ink) {
    const Point half = Point(seen.size.width - ink.width, seen.size.height - ink.width) / (2 * seen.scale);
    const Point corner = half * std::max(1.0, 5 * ink.width / (length(half) * viewport.view.scale));
    LineSetBuilder frame(viewport.view);
    for (const auto& [from, to] : {std::pair{corner, std::conj(corner)}, {std::conj(corner), -corner}})
        for (const double side : {1.0, -1.0}) frame.add_line(seen.centre + side * from, seen.centre + side * to);
    viewport.lines.push_back({.set = shared(frame), .ink = ink, .pass = Pass::ink});
}

Ink frame_ink(const Palette& palette) {
    return {Colour::hex(palette.paper ? 0x6b7180 : 0x8f9bb8), 1.5 * palette.pixel};
}

} // namespace

Viewport Composer::overview_pane(const Request& request, const ChainDraw& chain, const Viewport& main) {
    const Palette& palette = request.palette;
    const Area area = corner_of(main.area, 0.25);
    Viewport viewport{area,
                      {request.model->bounds.centre(), fitted_scale(request.model->bounds, area.size), area.size}};
    LineDraw lines = inset_.lines(inset_.trail(chain, viewport.view.scale, request.deadline), chain.blend,
                                  viewport.view, request.style(), request.deadline);
    lines.ink = {palette[Layer::trail].colour.faded(0.7), 1.2 * palette.pixel};
    lines.pass = Pass::ink;
    if (lines.set) viewport.lines.push_back(std::move(lines));
    add_frame(viewport, main.view, {palette[Layer::tip].colour, 2 * palette.pixel});
    add_frame(viewport, viewport.view, frame_ink(palette));
    return viewport;
}

Viewport Composer::magnifier_pane(const Request& request, const ChainDraw& chain, Viewport& main) {
    const Area area = corner_of(main.area, 0.36);
    Viewport viewport{area, {{}, magnifier_power * main.view.scale, area.size}};
    const Trail trail = inset_.trail(chain, viewport.view.scale, request.deadline);
    if (trail.tables) {
        viewport.view.centre = trail.at(chain.time - std::floor(chain.time), chain.blend);
        request.add_curves(inset_, trail, viewport);
        viewport.chains.push_back(chain);
        add_frame(main, viewport.view, frame_ink(request.palette));
    }
    add_frame(viewport, viewport.view, frame_ink(request.palette));
    return viewport;
}

} // namespace epi
