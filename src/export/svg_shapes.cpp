#include "export/svg_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

std::string stroke_of(const Ink& ink) {
    return fmt::format(R"(stroke="{}" stroke-opacity="{:.3f}" stroke-width="{:.2f}")",
                       to_css({ink.colour.red, ink.colour.green, ink.colour.blue, 255}), ink.colour.alpha / 255.0,
                       ink.width);
}

} // namespace

void SvgShapes::add_line(Point from, Point to, const Ink& ink, bool square_ends) {
    if (!ink.colour.visible() || length(from + to) / 2 > reach_ + length(to - from) / 2) return;
    if (length(to - from) > 4 * reach_) { // viewers compute in floats
        add_line(from, mix(from, to, 0.5), ink, square_ends);
        add_line(mix(from, to, 0.5), to, ink, square_ends);
        return;
    }
    if (ink.colour != path_ink_.colour || ink.width != path_ink_.width) {
        end_path();
        out_.print(FMT_COMPILE("<path {}{} d=\""), stroke_of(ink), square_ends ? R"( stroke-linecap="butt")" : "");
        path_ink_ = ink;
    }
    if (!(length(from - pen_) < 0.01)) out_.print(FMT_COMPILE("M{:.2f} {:.2f}"), from.real(), -from.imag());
    out_.print(FMT_COMPILE("L{:.2f} {:.2f}"), to.real(), -to.imag());
    pen_ = to;
}

void SvgShapes::end_path() {
    if (std::exchange(path_ink_, {}).colour.visible()) out_.print(FMT_COMPILE("\"/>\n"));
    pen_ = {infinity, infinity};
}

void SvgShapes::add_circle(Point centre, double radius, const Ink& ink) {
    const double gap = length(centre) - radius;
    if (!ink.colour.visible() || std::abs(gap) > reach_) return;
    if (radius < 16 * reach_) {
        end_path();
        out_.print(FMT_COMPILE("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}/>\n"), centre.real(),
                   -centre.imag(), radius, stroke_of(ink));
        return;
    }
    // So large a circle is a parabola to the eye.
    const auto at = [&](int step) {
        return centre / length(centre) *
               Point(gap + std::pow(step * reach_ / 16, 2) / (2 * radius), step * reach_ / 16);
    };
    for (int step = -16; step < 16; ++step) add_line(at(step), at(step + 1), ink);
}

void SvgShapes::add_head(Point from, Point to, const Ink& ink) {
    if (!ink.colour.visible() || length(to) > reach_) return;
    end_path();
    const Colour colour = ink.colour;
    out_.print(
        FMT_COMPILE("<polygon fill=\"{0}\" stroke=\"{0}\" stroke-width=\"{1:.2f}\" opacity=\"{2:.3f}\" points=\""),
        to_css({colour.red, colour.green, colour.blue, 255}), ink.width, colour.alpha / 255.0);
    for (const Point corner : {Point(), {1, shader::head_spread}, {shader::head_notch, 0}, {1, -shader::head_spread}}) {
        const Point place = to + (from - to) * corner;
        out_.print(FMT_COMPILE("{:.2f},{:.2f} "), place.real(), -place.imag());
    }
    out_.print(FMT_COMPILE("\"/>\n"));
}

} // namespace epi
