#include "views/layers/pen_guides.hpp"

#include "views/line_sets.hpp"

namespace epi {

Ink guide_ink(const ChainStyle& style) {
    return {.colour = style.links.colour.faded(0.45), .width = 0.8 * style.links.width};
}

void add_pen_with_guides(std::span<const Point> tips, Point pen, const ChainStyle& style, Viewport& viewport) {
    LineSetBuilder guides(viewport.view);
    for (const Point tip : tips) guides.add_line(tip, pen);
    viewport.lines.push_back({.set = guides.finish_shared(), .ink = guide_ink(style)});

    LineSetBuilder dot(viewport.view);
    dot.add_dot(pen);
    viewport.lines.push_back({.set = dot.finish_shared(), .ink = style.tip, .pass = Pass::ink});
}

} // namespace epi
