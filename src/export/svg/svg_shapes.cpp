#include "export/svg/svg_shapes.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// SVG takes a colour's opacity in a separate attribute.
std::string opaque_css(Colour colour) {
    colour.alpha = 255;
    return to_css(colour);
}

std::string stroke_of(const Ink& ink) {
    return fmt::format(R"(stroke="{}" stroke-opacity="{:.3f}" stroke-width="{:.2f}")", opaque_css(ink.colour),
                       ink.colour.alpha / 255.0, ink.width);
}

} // namespace

void SvgShapes::add_line(Point from, Point to, const Ink& ink, bool square_ends) {
    if (!ink.colour.visible() || length(from + to) / 2 > view_radius_ + length(to - from) / 2) return;
    // SVG viewers compute in floats, so a very long line is halved until its parts in view have small coordinates.
    if (length(to - from) > 4 * view_radius_) {
        add_line(from, mix(from, to, 0.5), ink, square_ends);
        add_line(mix(from, to, 0.5), to, ink, square_ends);
        return;
    }
    if (ink.colour != path_ink_.colour || ink.width != path_ink_.width) {
        end_path();
        out_.print(FMT_COMPILE("<path {}{} d=\""), stroke_of(ink), square_ends ? R"( stroke-linecap="butt")" : "");
        path_ink_ = ink;
    }
    const bool continues_path = path_end_ && length(from - *path_end_) < 0.01;
    if (!continues_path) out_.print(FMT_COMPILE("M{:.2f} {:.2f}"), from.real(), -from.imag());
    out_.print(FMT_COMPILE("L{:.2f} {:.2f}"), to.real(), -to.imag());
    path_end_ = to;
}

void SvgShapes::end_path() {
    if (path_ink_.colour.visible()) out_.print(FMT_COMPILE("\"/>\n"));
    path_ink_ = {};
    path_end_.reset();
}

void SvgShapes::add_circle(Point centre, double radius, const Ink& ink) {
    const double gap = length(centre) - radius;
    if (!ink.colour.visible() || std::abs(gap) > view_radius_) return;
    if (radius < 16 * view_radius_) {
        end_path();
        out_.print(FMT_COMPILE("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}/>\n"), centre.real(),
                   -centre.imag(), radius, stroke_of(ink));
        return;
    }
    // A larger circle is too coarse as floats. Within the view it cannot be told from a parabola, which is drawn
    // instead.
    constexpr int steps = 16;
    const Point towards_centre = centre / length(centre);
    const auto at = [&](int step) {
        const double sideways = step * view_radius_ / steps;
        return towards_centre * Point(gap + std::pow(sideways, 2) / (2 * radius), sideways);
    };
    for (int step = -steps; step < steps; ++step) add_line(at(step), at(step + 1), ink);
}

void SvgShapes::add_head(Point from, Point to, const Ink& ink) {
    if (!ink.colour.visible() || length(to) > view_radius_) return;
    end_path();
    const Colour colour = ink.colour;
    out_.print(
        FMT_COMPILE("<polygon fill=\"{0}\" stroke=\"{0}\" stroke-width=\"{1:.2f}\" opacity=\"{2:.3f}\" points=\""),
        opaque_css(colour), ink.width, colour.alpha / 255.0);
    for (const Point corner : {Point(), {1, shader::head_spread}, {shader::head_notch, 0}, {1, -shader::head_spread}}) {
        const Point vertex = to + (from - to) * corner;
        out_.print(FMT_COMPILE("{:.2f},{:.2f} "), vertex.real(), -vertex.imag());
    }
    out_.print(FMT_COMPILE("\"/>\n"));
}

} // namespace epi
