#include "frame/request.hpp"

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
void add_frame(Pane& pane, const View& seen, const Ink& ink) {
    const Point half = Point(seen.size.width - ink.width, seen.size.height - ink.width) / (2 * seen.scale);
    const Point corner = half * std::max(1.0, 5 * ink.width / (length(half) * pane.view.scale));
    LineSetBuilder frame(pane.view);
    for (const auto& [from, to] : {std::pair{corner, std::conj(corner)}, {std::conj(corner), -corner}})
        for (const double side : {1.0, -1.0}) frame.add_line(seen.centre + side * from, seen.centre + side * to);
    pane.lines.push_back({.set = shared(frame), .ink = ink, .pass = Pass::ink});
}

Ink frame_ink(const Palette& palette) {
    return {Colour::hex(palette.paper ? 0x6b7180 : 0x8f9bb8), 1.5 * palette.pixel};
}

} // namespace

Pane Composer::overview_pane(const Request& request, const ChainDraw& chain, const Pane& main) {
    const Palette& palette = request.palette;
    const Area area = corner_of(main.area, 0.25);
    Pane pane{area, {request.model->bounds.centre(), fitted_scale(request.model->bounds, area.size), area.size}};
    LineDraw lines = inset_.lines(inset_.trail(chain, pane.view.scale, request.deadline), chain.blend, pane.view,
                                  request.style(), request.deadline);
    lines.ink = {palette[Layer::trail].colour.faded(0.7), 1.2 * palette.pixel};
    lines.pass = Pass::ink;
    if (lines.set) pane.lines.push_back(std::move(lines));
    add_frame(pane, main.view, {palette[Layer::tip].colour, 2 * palette.pixel});
    add_frame(pane, pane.view, frame_ink(palette));
    return pane;
}

Pane Composer::magnifier_pane(const Request& request, const ChainDraw& chain, Pane& main) {
    const Area area = corner_of(main.area, 0.36);
    Pane pane{area, {{}, magnifier_power * main.view.scale, area.size}};
    const Trail trail = inset_.trail(chain, pane.view.scale, request.deadline);
    if (trail.tables) {
        pane.view.centre = trail.at(chain.time - std::floor(chain.time), chain.blend);
        request.add_curves(inset_, trail, pane);
        pane.chains.push_back(chain);
        add_frame(main, pane.view, frame_ink(request.palette));
    }
    add_frame(pane, pane.view, frame_ink(request.palette));
    return pane;
}

} // namespace epi
