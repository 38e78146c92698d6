#include "formats/machines/dxf_entities.hpp"
#include "base/error.hpp"
#include "curve/pen.hpp"
#include "curve/splines.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>

namespace epi {
namespace {

constexpr double highest_degree = 16;

struct Bulged {
    Point place;
    double bulge = 0; ///< the tangent of a quarter of the turn of the arc that follows
};

glm::dvec3 normal_of(const DxfRecord& entity) {
    const glm::dvec3 normal(entity.number(210), entity.number(220), entity.number(230, 1));
    return glm::length(normal) > 0 ? glm::normalize(normal) : glm::dvec3(0, 0, 1);
}

void draw_polyline(Pen& pen, std::vector<Bulged> vertices, bool closed) {
    if (vertices.empty()) return;
    if (closed) vertices.push_back(vertices.front());
    pen.move(vertices.front().place);
    for (std::size_t i = 1; i < vertices.size(); ++i) {
        const auto [from, bulge] = vertices[i - 1];
        const Point to = vertices[i].place;
        if (std::abs(bulge) < 1e-8 || from == to) {
            pen.line(to);
            continue;
        }
        const Point centre = from + (to - from) * Point(0.5, (1 / bulge - bulge) / 4);
        pen.sweep(Affine::similarity(from - centre, centre), 0, 4 * std::atan(bulge), to);
    }
}

std::vector<Bulged> polyline_vertices(std::span<const DxfRecord> records) {
    constexpr unsigned frame_of_spline = 16;
    std::vector<Bulged> vertices;
    if (records.front().type == "POLYLINE") {
        for (auto vertex = records.begin() + 1; vertex != records.end() && vertex->type == "VERTEX"; ++vertex)
            if (!vertex->has_flag(frame_of_spline)) vertices.push_back({vertex->point(10), vertex->number(42)});
        return vertices;
    }
    for (const DxfRecord::Group& group : records.front().groups) {
        if (group.code == 10) vertices.push_back({group.number()});
        if (group.code == 20 && !vertices.empty()) vertices.back().place.imag(group.number());
        if (group.code == 42 && !vertices.empty()) vertices.back().bulge = group.number();
    }
    return vertices;
}

/// Anticlockwise; the same start and end make it whole.
void draw_arc(Pen& pen, const Affine& from_unit_circle, double start, double end) {
    double angle = std::fmod(end - start, tau);
    if (angle < 1e-6) angle += tau;
    const bool whole = angle > tau - 1e-6;
    pen.move(from_unit_circle(std::polar(1.0, start)));
    pen.sweep(from_unit_circle, start, whole ? tau : angle,
              whole ? pen.position() : from_unit_circle(std::polar(1.0, end)));
}

std::vector<Stroke> spline_of(const DxfRecord& entity) {
    const double degree = entity.number(71, 3);
    if (degree < 1 || degree > highest_degree)
        throw error_at(entity.line, "a SPLINE's degree must be from 1 to {}", highest_degree);
    Nurbs spline{static_cast<std::size_t>(degree), entity.points(10), entity.numbers(41), entity.numbers(40)};
    if (spline.controls.empty())
        return spline_through(entity.points(11), entity.has_flag(1), entity.point(12), entity.point(13));
    if (spline.weights.empty()) spline.weights.assign(spline.controls.size(), 1);
    if (spline.knots.size() != spline.controls.size() + spline.degree + 1 || !std::ranges::is_sorted(spline.knots) ||
        spline.weights.size() != spline.controls.size() || std::ranges::min(spline.weights) <= 0)
        throw error_at(entity.line, "a SPLINE's knots and weights do not suit its {} control points",
                       spline.controls.size());
    return strokes_of(spline);
}

} // namespace

Affine plane_of(const DxfRecord& entity) {
    const glm::dvec3 normal = normal_of(entity);
    // The format's "arbitrary axis algorithm".
    const bool upright = std::abs(normal.x) < 1.0 / 64 && std::abs(normal.y) < 1.0 / 64;
    const glm::dvec3 x = glm::normalize(glm::cross(upright ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1), normal));
    const glm::dvec3 y = glm::cross(normal, x);
    return {{x.x, x.y}, {y.x, y.y}, Point(normal.x, normal.y) * entity.number(38, entity.number(30))};
}

std::optional<std::vector<Stroke>> lines_of_entity(std::span<const DxfRecord> records) {
    constexpr unsigned in_space = 8;
    constexpr unsigned meshes = 16 | 64;
    const DxfRecord& entity = records.front();
    const std::string& type = entity.type;
    if (type == "SPLINE") return spline_of(entity);
    Pen pen;
    Affine plane = plane_of(entity);
    if (type == "LINE") {
        plane = {};
        draw_polyline(pen, {{entity.point(10)}, {entity.point(11)}}, false);
    } else if (type == "CIRCLE" || type == "ARC") {
        draw_arc(pen, Affine::similarity(entity.number(40), entity.point(10)), entity.number(50) * pi / 180,
                 entity.number(51) * pi / 180);
    } else if (type == "ELLIPSE") {
        plane = {};
        const glm::dvec3 major(entity.number(11), entity.number(21), entity.number(31));
        const glm::dvec3 minor = glm::cross(normal_of(entity), major) * entity.number(40, 1);
        draw_arc(pen, {{major.x, major.y}, {minor.x, minor.y}, entity.point(10)}, entity.number(41), entity.number(42));
    } else if (type == "LWPOLYLINE" || (type == "POLYLINE" && !entity.has_flag(meshes))) {
        if (type == "POLYLINE" && entity.has_flag(in_space)) plane = {};
        draw_polyline(pen, polyline_vertices(records), entity.has_flag(1));
    } else if (type == "SOLID" || type == "TRACE" || type == "3DFACE") {
        const Point fourth = entity.point(entity.text(13).empty() ? 12 : 13);
        std::vector<Bulged> corners{{entity.point(10)}, {entity.point(11)}, {fourth}, {entity.point(12)}};
        if (type == "3DFACE") {
            plane = {};
            std::swap(corners[2], corners[3]);
        }
        draw_polyline(pen, std::move(corners), true);
    } else {
        return std::nullopt;
    }
    std::vector<Stroke> strokes = pen.finish();
    for (Stroke& stroke : strokes) stroke.transform(plane);
    return strokes;
}

} // namespace epi
