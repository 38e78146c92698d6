// Most flat entities give their coordinates in an object coordinate system (OCS), whose z axis is the entity's
// extrusion direction. They are drawn in that plane and then mapped to the world. Lines, ellipses, splines, 3D
// polylines and 3D faces are given in world coordinates. The codes and formulas are those of Autodesk's DXF reference.
#include "formats/machines/dxf_entities.hpp"
#include "base/error.hpp"
#include "curve/pen.hpp"
#include "curve/splines.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>

namespace epi {
namespace {

constexpr unsigned dxf_closed_flag = 1;

struct DxfVertex {
    Point position;
    double bulge = 0; ///< The tangent of a quarter of the angle of the arc to the next vertex, or 0 for a line.
};

glm::dvec3 extrusion_direction(const DxfRecord& entity) {
    constexpr int code = dxf_code::extrusion_direction;
    const glm::dvec3 normal(entity.number(code), entity.number(dxf_code::y_of(code)),
                            entity.number(dxf_code::z_of(code), 1));
    return glm::length(normal) > 0 ? glm::normalize(normal) : glm::dvec3(0, 0, 1);
}

std::vector<Stroke> dxf_polyline(std::vector<DxfVertex> vertices, bool closed) {
    constexpr double min_bulge = 1e-8;
    if (vertices.empty()) return {};
    if (closed) vertices.push_back(vertices.front());
    Pen pen;
    pen.move(vertices.front().position);
    for (std::size_t i = 1; i < vertices.size(); ++i) {
        const auto [from, bulge] = vertices[i - 1];
        const Point to = vertices[i].position;
        if (std::abs(bulge) < min_bulge || from == to) {
            pen.line(to);
            continue;
        }
        // The centre is halfway along the chord, and this many chord lengths to its left.
        const double leftward = (1 / bulge - bulge) / 4;
        const Point centre = from + (to - from) * Point(0.5, leftward);
        pen.sweep(Affine::similarity(from - centre, centre), 0, 4 * std::atan(bulge), to);
    }
    return pen.finish();
}

/// A POLYLINE is followed by a VERTEX record for each vertex. An LWPOLYLINE holds its vertices in its own groups.
std::vector<DxfVertex> dxf_polyline_vertices(std::span<const DxfRecord> records) {
    constexpr int bulge_code = 42;
    constexpr unsigned spline_control_flag = 16; // Such a vertex shapes the curve, but does not lie on it.
    std::vector<DxfVertex> vertices;
    if (records.front().type == "POLYLINE") {
        for (const DxfRecord& vertex : records.subspan(1)) {
            if (vertex.type != "VERTEX") break;
            if (vertex.has_flag(spline_control_flag)) continue;
            vertices.push_back({.position = vertex.point(dxf_code::first_point), .bulge = vertex.number(bulge_code)});
        }
        return vertices;
    }
    for (const DxfRecord::Group& group : records.front().groups) {
        if (group.code == dxf_code::first_point) vertices.push_back({.position = group.number()});
        if (vertices.empty()) continue;
        if (group.code == dxf_code::y_of(dxf_code::first_point)) vertices.back().position.imag(group.number());
        if (group.code == bulge_code) vertices.back().bulge = group.number();
    }
    return vertices;
}

/// Returns an anticlockwise arc between two angles in radians. Equal angles give the whole ellipse.
std::vector<Stroke> dxf_elliptical_arc(const Affine& from_unit_circle, double start, double end) {
    constexpr double tolerance = 1e-6;
    double angle = std::fmod(end - start, tau);
    if (angle < tolerance) angle += tau;
    Pen pen;
    pen.move(from_unit_circle(std::polar(1.0, start)));
    if (angle > tau - tolerance)
        pen.sweep(from_unit_circle, start, tau, pen.position());
    else
        pen.sweep(from_unit_circle, start, angle, from_unit_circle(std::polar(1.0, end)));
    return pen.finish();
}

/// A CIRCLE is read as an ARC that has no angles.
std::vector<Stroke> dxf_circular_arc(const DxfRecord& entity) {
    constexpr int radius_code = 40;
    constexpr int start_degrees_code = 50;
    constexpr int end_degrees_code = 51;
    return dxf_elliptical_arc(Affine::similarity(entity.number(radius_code), entity.point(dxf_code::first_point)),
                              entity.number(start_degrees_code) * pi / 180, entity.number(end_degrees_code) * pi / 180);
}

std::vector<Stroke> dxf_ellipse(const DxfRecord& entity) {
    constexpr int major_axis_code = dxf_code::second_point;
    constexpr int axis_ratio_code = 40;
    constexpr int start_code = 41;
    constexpr int end_code = 42;
    const glm::dvec3 major(entity.number(major_axis_code), entity.number(dxf_code::y_of(major_axis_code)),
                           entity.number(dxf_code::z_of(major_axis_code)));
    const glm::dvec3 minor = glm::cross(extrusion_direction(entity), major) * entity.number(axis_ratio_code, 1);
    return dxf_elliptical_arc(
        {.x_axis = {major.x, major.y}, .y_axis = {minor.x, minor.y}, .offset = entity.point(dxf_code::first_point)},
        entity.number(start_code), entity.number(end_code));
}

/// Returns the outline of a SOLID, TRACE or 3DFACE. A triangle may leave out its fourth corner.
std::vector<Stroke> dxf_quadrilateral(const DxfRecord& entity) {
    const bool is_triangle = entity.text(dxf_code::fourth_point).empty();
    const Point fourth = entity.point(is_triangle ? dxf_code::third_point : dxf_code::fourth_point);
    std::vector<DxfVertex> corners{{entity.point(dxf_code::first_point)},
                                   {entity.point(dxf_code::second_point)},
                                   {entity.point(dxf_code::third_point)},
                                   {fourth}};
    // SOLID and TRACE list their corners in a zigzag.
    if (entity.type != "3DFACE") std::swap(corners[2], corners[3]);
    return dxf_polyline(std::move(corners), true);
}

/// A SPLINE is given by control points or, if it has none, by the points that it passes through.
std::vector<Stroke> dxf_spline(const DxfRecord& entity) {
    constexpr int knot_code = 40;
    constexpr int weight_code = 41;
    constexpr int degree_code = 71;
    constexpr int control_point_code = 10;
    constexpr int fit_point_code = 11;
    constexpr int start_tangent_code = 12;
    constexpr int end_tangent_code = 13;
    constexpr double max_degree = 16;

    const double degree = entity.number(degree_code, 3);
    if (degree < 1 || degree > max_degree)
        throw error_at(entity.line, "a SPLINE's degree must be from 1 to {}", max_degree);
    Nurbs spline{.degree = static_cast<std::size_t>(degree),
                 .controls = entity.points(control_point_code),
                 .weights = entity.numbers(weight_code),
                 .knots = entity.numbers(knot_code)};
    if (spline.controls.empty())
        return spline_through(entity.points(fit_point_code), entity.has_flag(dxf_closed_flag),
                              entity.point(start_tangent_code), entity.point(end_tangent_code));
    const std::size_t count = spline.controls.size();
    if (spline.weights.empty()) spline.weights.assign(count, 1);
    const bool knots_fit = spline.knots.size() == count + spline.degree + 1 && std::ranges::is_sorted(spline.knots);
    const bool weights_fit = spline.weights.size() == count && std::ranges::min(spline.weights) > 0;
    if (!knots_fit || !weights_fit)
        throw error_at(entity.line, "a SPLINE's knots and weights do not suit its {} control points", count);
    return strokes_of(spline);
}

} // namespace

Affine object_to_world(const DxfRecord& entity) {
    // This is what the format calls the "arbitrary axis algorithm".
    constexpr double near_zero = 1.0 / 64;
    const glm::dvec3 normal = extrusion_direction(entity);
    const bool along_z = std::abs(normal.x) < near_zero && std::abs(normal.y) < near_zero;
    const glm::dvec3 reference = along_z ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
    const glm::dvec3 x = glm::normalize(glm::cross(reference, normal));
    const glm::dvec3 y = glm::cross(normal, x);
    const double first_z = entity.number(dxf_code::z_of(dxf_code::first_point));
    const double elevation = entity.number(dxf_code::elevation, first_z);
    return {.x_axis = {x.x, x.y}, .y_axis = {y.x, y.y}, .offset = Point(normal.x, normal.y) * elevation};
}

std::optional<std::vector<Stroke>> strokes_of_entity(std::span<const DxfRecord> records) {
    constexpr unsigned polyline_3d_flag = 8;
    constexpr unsigned mesh_flags = 16 | 64;
    const DxfRecord& entity = records.front();
    const std::string& type = entity.type;
    if (type == "SPLINE") return dxf_spline(entity);

    const Affine object_plane = object_to_world(entity);
    std::vector<Stroke> strokes;
    if (type == "LINE")
        strokes = dxf_polyline({{entity.point(dxf_code::first_point)}, {entity.point(dxf_code::second_point)}}, false);
    else if (type == "CIRCLE" || type == "ARC")
        strokes = dxf_circular_arc(entity);
    else if (type == "ELLIPSE")
        strokes = dxf_ellipse(entity);
    else if (type == "LWPOLYLINE" || (type == "POLYLINE" && !entity.has_flag(mesh_flags)))
        strokes = dxf_polyline(dxf_polyline_vertices(records), entity.has_flag(dxf_closed_flag));
    else if (type == "SOLID" || type == "TRACE" || type == "3DFACE")
        strokes = dxf_quadrilateral(entity);
    else
        return std::nullopt;

    const bool in_world_coordinates = type == "LINE" || type == "ELLIPSE" || type == "3DFACE" ||
                                      (type == "POLYLINE" && entity.has_flag(polyline_3d_flag));
    const Affine to_world = in_world_coordinates ? Affine{} : object_plane;
    for (Stroke& stroke : strokes) stroke.transform(to_world);
    return strokes;
}

} // namespace epi
