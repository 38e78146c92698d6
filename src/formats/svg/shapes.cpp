#include "formats/svg/shapes.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// Where only one of rx and ry is given, it stands for both.
Point radii_of(const Element& shape, const Measure& measure) {
    const Point given = measure.pair(shape, "rx", "ry", {-1, -1});
    return {given.real() >= 0 ? given.real() : std::max(0.0, given.imag()),
            given.imag() >= 0 ? given.imag() : std::max(0.0, given.real())};
}

void draw_rectangle(Pen& pen, const Element& shape, const Measure& measure) {
    const Point low = measure.pair(shape, "x", "y");
    const Point size = measure.pair(shape, "width", "height");
    if (size.real() <= 0 || size.imag() <= 0) return;
    const Point wanted = radii_of(shape, measure);
    const bool round = wanted.real() > 0 && wanted.imag() > 0;
    const Point across(round ? std::min(wanted.real(), size.real() / 2) : 0, 0);
    const Point down(0, round ? std::min(wanted.imag(), size.imag() / 2) : 0);
    const auto turn = [&](Point corner, Point before, Point after) {
        pen.line(corner - before);
        if (round) pen.arc(across + down, 0, false, true, corner + after);
    };
    pen.move(low + across);
    turn(low + size.real(), across, down);
    turn(low + size, down, -across);
    turn(low + Point(0, size.imag()), -across, -down);
    turn(low, -down, across);
    pen.close();
}

} // namespace

bool is_shape(std::string_view element_name) {
    constexpr std::array shapes{"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"};
    return std::ranges::count(shapes, element_name) > 0;
}

PathData outline_of(const Element& shape, const Measure& measure) {
    const std::string_view name = shape.name();
    if (name == "path") return parse_path_data(shape.attribute("d") == "none" ? "" : shape.attribute("d").value_or(""));
    if (name == "polyline" || name == "polygon") {
        const std::string_view points = trim(shape.attribute("points").value_or(""));
        PathData data = parse_path_data(points.empty() ? "" : std::string("M").append(points));
        if (name == "polygon") std::ranges::for_each(data.strokes, &Stroke::close);
        return data;
    }
    Pen pen;
    if (name == "rect") {
        draw_rectangle(pen, shape, measure);
    } else if (name == "line") {
        pen.move(measure.pair(shape, "x1", "y1"));
        pen.line(measure.pair(shape, "x2", "y2"));
    } else {
        const double radius = measure.length(shape.attribute("r"), Measure::Axis::both).value_or(0);
        const Point radii = name == "circle" ? Point(radius, radius) : radii_of(shape, measure);
        if (radii.real() > 0 && radii.imag() > 0) pen.ellipse(measure.pair(shape, "cx", "cy"), radii);
    }
    return {.strokes = pen.finish()};
}

} // namespace epi
