#include "formats/svg/shapes.hpp"
#include "base/text.hpp"
#include "curve/pen.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

struct ShapeRadii {
    double x = 0;
    double y = 0;

    [[nodiscard]] bool positive() const { return x > 0 && y > 0; }
};

/// If only one of rx and ry is given, it is used for both.
ShapeRadii radii_of(const Element& shape, const LengthContext& lengths) {
    if (shape.name() == "circle") {
        const double radius = lengths.resolve(shape.attribute("r"), LengthContext::Axis::diagonal).value_or(0);
        return {.x = radius, .y = radius};
    }
    const auto x = lengths.non_negative(shape, "rx", LengthContext::Axis::x);
    const auto y = lengths.non_negative(shape, "ry", LengthContext::Axis::y);
    return {.x = x.value_or(y.value_or(0)), .y = y.value_or(x.value_or(0))};
}

void draw_rectangle(Pen& pen, const Element& shape, const LengthContext& lengths) {
    const Point top_left = lengths.point(shape, "x", "y");
    const SvgSize size = lengths.size(shape);
    if (size.width <= 0 || size.height <= 0) return;
    const ShapeRadii radii = radii_of(shape, lengths);
    const bool rounded = radii.positive();
    // These two vectors are as long as the radii of a corner.
    const Point right(rounded ? std::min(radii.x, size.width / 2) : 0, 0);
    const Point down(0, rounded ? std::min(radii.y, size.height / 2) : 0);
    const auto side_and_corner = [&](Point corner, Point incoming, Point outgoing) {
        pen.line(corner - incoming);
        if (rounded) pen.arc(right + down, 0, false, true, corner + outgoing);
    };
    pen.move(top_left + right);
    side_and_corner(top_left + size.width, right, down);
    side_and_corner(top_left + size.diagonal(), down, -right);
    side_and_corner(top_left + Point(0, size.height), -right, -down);
    side_and_corner(top_left, -down, right);
    pen.close();
}

} // namespace

bool is_shape(std::string_view element_name) {
    constexpr std::array shapes{"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"};
    return std::ranges::count(shapes, element_name) > 0;
}

PathData outline_of(const Element& shape, const LengthContext& lengths) {
    const std::string_view name = shape.name();
    if (name == "path") {
        const std::string_view data = shape.attribute("d").value_or("");
        return parse_path_data(data == "none" ? "" : data);
    }
    if (name == "polyline" || name == "polygon") {
        // After "M", a list of points is valid path data.
        const std::string_view points = trim(shape.attribute("points").value_or(""));
        PathData data = parse_path_data(points.empty() ? "" : std::string("M").append(points));
        if (name == "polygon") std::ranges::for_each(data.strokes, &Stroke::close);
        return data;
    }
    Pen pen;
    if (name == "rect") {
        draw_rectangle(pen, shape, lengths);
    } else if (name == "line") {
        pen.move(lengths.point(shape, "x1", "y1"));
        pen.line(lengths.point(shape, "x2", "y2"));
    } else {
        const ShapeRadii radii = radii_of(shape, lengths);
        if (radii.positive()) pen.ellipse(lengths.point(shape, "cx", "cy"), {radii.x, radii.y});
    }
    return {.strokes = pen.finish()};
}

} // namespace epi
