// The part of SvgPainter that draws markers, such as arrowheads, at the vertices of a path.
#include "base/text.hpp"
#include "formats/svg/painter.hpp"

#include <array>

namespace epi {
namespace {

struct MarkerVertex {
    Point position;
    double angle = 0; ///< The direction halfway between the incoming and outgoing tangents, in radians.
};

/// Returns true if two consecutive segments seem to be parts of one elliptical arc, which Pen splits into several
/// segments. The file has no vertex between them. `incoming` and `outgoing` are the unit tangents where they meet.
bool are_parts_of_one_arc(const Segment& before, const Segment& after, Point incoming, Point outgoing) {
    constexpr double smooth_cosine = 0.9999;
    const bool is_arc = !before.straight() && before.bend.weight != 1;
    return is_arc && before.bend.weight == after.bend.weight && dot(incoming, outgoing) > smooth_cosine;
}

std::vector<MarkerVertex> marker_vertices(const std::vector<Stroke>& contours) {
    // A short chord gives the tangent even where a control point coincides with the end of its segment.
    constexpr double step = 1e-4;
    const auto unit = [](Point z) { return z / std::max(length(z), 1e-300); };
    const auto start_tangent = [&](const Segment& segment) { return unit(segment.at(step) - segment.from); };
    const auto end_tangent = [&](const Segment& segment) { return unit(segment.to - segment.at(1 - step)); };
    std::vector<MarkerVertex> vertices;
    for (const Stroke& contour : contours) {
        const std::size_t count = contour.segment_count();
        if (count == 0) continue;
        for (std::size_t i = 0; i <= count; ++i) {
            const Segment before = contour.segment((i + count - 1) % count);
            const Segment after = contour.segment(i % count);
            const Point incoming = i > 0 || contour.closed() ? end_tangent(before) : start_tangent(after);
            const Point outgoing = i < count || contour.closed() ? start_tangent(after) : incoming;
            if (i > 0 && i < count && are_parts_of_one_arc(before, after, incoming, outgoing)) continue;
            const double turn = std::arg(outgoing * std::conj(incoming));
            vertices.push_back({.position = contour.points[i], .angle = std::arg(incoming) + turn / 2});
        }
    }
    return vertices;
}

/// Returns the angle in radians that the value of a marker's `orient` attribute asks for.
double marker_angle(std::string_view orient, double path_angle, bool at_start) {
    if (orient == "auto-start-reverse") return at_start ? path_angle + pi : path_angle;
    if (orient == "auto") return path_angle;
    std::string_view unit = orient;
    const double value = take_number(unit).value_or(0);
    if (!std::isfinite(value)) return 0;
    if (unit == "turn") return value * tau;
    if (unit == "grad") return value * (tau / 400);
    if (unit == "rad") return value;
    return value * pi / 180;
}

} // namespace

void SvgPainter::draw_markers(const std::vector<Stroke>& contours, const Style& style) {
    const auto start_marker = index().find_url(style.get("marker-start"));
    const auto mid_marker = index().find_url(style.get("marker-mid"));
    const auto end_marker = index().find_url(style.get("marker-end"));
    if (!start_marker && !mid_marker && !end_marker) return;
    const std::vector<MarkerVertex> vertices = marker_vertices(contours);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        std::optional<Element> marker = mid_marker;
        if (i == 0) marker = start_marker;
        if (i + 1 == vertices.size()) marker = end_marker;
        if (!marker || marker->name() != "marker" || !can_expand(*marker)) continue;
        const std::string_view orient = trim(marker->attribute("orient").value_or(""));
        draw_marker(*marker, vertices[i].position, marker_angle(orient, vertices[i].angle, i == 0), style);
    }
}

void SvgPainter::draw_marker(const Element& marker, Point position, double angle, const Style& shape_style) {
    Style style = index().definition_style(marker, shape_style);
    style.displayed = true;
    style.context = shape_style.context;
    style.context_fill = shape_style.fill;
    style.context_stroke = shape_style.stroke;

    constexpr double default_side = 3;
    const auto side = [&](const char* name, LengthContext::Axis axis) {
        return style.lengths.resolve(marker.attribute(name), axis).value_or(default_side);
    };
    const SvgSize size{.width = side("markerWidth", LengthContext::Axis::x),
                       .height = side("markerHeight", LengthContext::Axis::y)};
    if (size.width <= 0 || size.height <= 0) return;
    const auto view_box = view_box_of(marker);
    const Affine to_viewport = view_box ? fit_view_box(marker, *view_box, size) : Affine();
    const double scale =
        marker.attribute("markerUnits") == "userSpaceOnUse" ? 1 : shape_style.length("stroke-width").value_or(1);

    // The marker's reference point goes on the vertex.
    const Point reference = to_viewport(style.lengths.point(marker, "refX", "refY"));
    const Affine to_vertex = Affine::similarity(scale * Point(std::cos(angle), std::sin(angle)), position);
    style.to_canvas = shape_style.to_canvas * to_vertex * Affine::translation(-reference);
    if (style.clips_overflow()) clip_to_box(size.box(), style);
    style.to_canvas = style.to_canvas * to_viewport;

    active_definitions_.push_back(marker);
    visit_content(marker, style);
    active_definitions_.pop_back();
}

} // namespace epi
