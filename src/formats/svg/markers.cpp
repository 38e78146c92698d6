#include "base/text.hpp"
#include "formats/svg/painter.hpp"

#include <array>

namespace epi {
namespace {

struct Vertex {
    Point place;
    double angle = 0;
};

std::vector<Vertex> vertices_of(const std::vector<Stroke>& contours) {
    const auto unit = [](Point z) { return z / std::max(length(z), 1e-300); };
    const auto leaving = [&](const Segment& segment) { return unit(segment.at(1e-4) - segment.from); };
    const auto arriving = [&](const Segment& segment) { return unit(segment.to - segment.at(1 - 1e-4)); };
    std::vector<Vertex> vertices;
    for (const Stroke& contour : contours) {
        const std::size_t count = contour.segment_count();
        for (std::size_t i = 0; i <= count && count > 0; ++i) {
            const Segment before = contour.segment((i + count - 1) % count);
            const Segment after = contour.segment(i % count);
            const Point in = i > 0 || contour.closed() ? arriving(before) : leaving(after);
            const Point out = i < count || contour.closed() ? leaving(after) : in;
            // One arc of the file is several segments here.
            const bool within_arc = i > 0 && i < count && before.bend.weight == after.bend.weight &&
                                    !before.straight() && before.bend.weight != 1 && dot(in, out) > 0.9999;
            if (!within_arc) vertices.push_back({contour.points[i], std::arg(in) + std::arg(out * std::conj(in)) / 2});
        }
    }
    return vertices;
}

double marker_angle(std::string_view orient, double along, bool at_start) {
    if (orient == "auto-start-reverse") return at_start ? along + pi : along;
    if (orient == "auto") return along;
    const double value = take_number(orient).value_or(0);
    if (!std::isfinite(value)) return 0;
    if (orient == "turn" || orient == "grad") return value * (orient == "turn" ? tau : tau / 400);
    return orient == "rad" ? value : value * pi / 180;
}

} // namespace

void SvgPainter::draw_markers(const std::vector<Stroke>& contours, const Style& style) {
    const std::array markers{index().find_url(style.get("marker-start")), index().find_url(style.get("marker-mid")),
                             index().find_url(style.get("marker-end"))};
    if (!markers[0] && !markers[1] && !markers[2]) return;
    const std::vector<Vertex> vertices = vertices_of(contours);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const auto& marker = markers.at((i > 0 ? 1U : 0U) + (i + 1 == vertices.size() ? 1U : 0U));
        if (marker && marker->name() == "marker" && !is_open(*marker))
            draw_marker(*marker, vertices[i].place,
                        marker_angle(trim(marker->attribute("orient").value_or("")), vertices[i].angle, i == 0), style);
    }
}

void SvgPainter::draw_marker(const Element& marker, Point place, double angle, const Style& user) {
    Style style = index().borrowed_style(marker, user);
    style.displayed = true;
    style.context = user.context;
    style.context_fill = user.fill;
    style.context_stroke = user.stroke;
    const Point size = style.measure.pair(marker, "markerWidth", "markerHeight", {3, 3});
    if (size.real() <= 0 || size.imag() <= 0) return;
    const auto view_box = view_box_of(marker);
    const Affine fit = view_box ? fit_view_box(marker, *view_box, size) : Affine();
    const double scale =
        marker.attribute("markerUnits") == "userSpaceOnUse" ? 1 : user.length("stroke-width").value_or(1);
    style.to_canvas = user.to_canvas * Affine::similarity(scale * Point(std::cos(angle), std::sin(angle)), place) *
                      Affine::translation(-fit(style.measure.pair(marker, "refX", "refY")));
    if (style.get("overflow") != "visible" && style.get("overflow") != "auto") cut_to({{}, size}, style);
    style.to_canvas = style.to_canvas * fit;
    open_definitions_.push_back(marker);
    visit_content(marker, style);
    open_definitions_.pop_back();
}

} // namespace epi
