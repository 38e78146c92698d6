#include "formats/tables/obj.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace epi {
namespace {

/// The indices of a polyline's vertices, counted from 0.
using ObjPolyline = std::vector<std::size_t>;

using ObjVertex = std::array<double, 3>;

/// Parses the statement "v x y z".
ObjVertex parse_obj_vertex(const std::vector<std::string_view>& statement) {
    ObjVertex vertex{};
    if (statement.size() < 4) throw Error("a vertex needs x, y and z");
    for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        const std::string_view word = statement[axis + 1];
        const auto value = parse_number(word);
        if (!value || !std::isfinite(*value)) throw Error("'{}' is not a finite number", excerpt(word));
        vertex.at(axis) = *value;
    }
    return vertex;
}

/// Parses a statement such as "l 1 2 3" or "f 1 2 3". Positive numbers count from 1, and negative ones count back from
/// the latest vertex. The index of a texture coordinate may follow a slash.
ObjPolyline parse_obj_polyline(const std::vector<std::string_view>& statement, std::size_t vertex_count) {
    const auto count = static_cast<double>(vertex_count);
    ObjPolyline polyline;
    for (const std::string_view word : std::span(statement).subspan(1)) {
        const double number = parse_number(word.substr(0, word.find('/'))).value_or(0);
        const double index = number < 0 ? number + count : number - 1;
        if (!(index >= 0 && index < count) || index != std::floor(index))
            throw Error("'{}' is none of the {} vertices so far", excerpt(word), vertex_count);
        polyline.push_back(static_cast<std::size_t>(index));
    }
    if (polyline.size() < 2) throw Error("a line or a face needs at least two vertices");
    return polyline;
}

/// Modelling programs write a curve edge by edge, in any order. This takes each unused piece in turn, and extends it at
/// both ends for as long as another piece ends at the same vertex.
std::vector<ObjPolyline> join_obj_polylines(std::vector<ObjPolyline> pieces) {
    std::multimap<std::size_t, std::size_t> piece_by_end;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        piece_by_end.emplace(pieces[index].front(), index);
        piece_by_end.emplace(pieces[index].back(), index);
    }
    // A piece that has been used is left empty.
    const auto take_piece = [&](std::size_t index) { return std::exchange(pieces[index], {}); };
    const auto extend_back = [&](ObjPolyline& polyline) {
        while (true) {
            const auto next = piece_by_end.find(polyline.back());
            if (next == piece_by_end.end()) return;
            ObjPolyline piece = take_piece(next->second);
            piece_by_end.erase(next);
            if (piece.empty()) continue;
            if (piece.front() != polyline.back()) std::ranges::reverse(piece);
            polyline.insert(polyline.end(), piece.begin() + 1, piece.end());
        }
    };
    std::vector<ObjPolyline> polylines;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        ObjPolyline polyline = take_piece(index);
        if (polyline.empty()) continue;
        extend_back(polyline);
        std::ranges::reverse(polyline);
        extend_back(polyline);
        std::ranges::reverse(polyline);
        polylines.push_back(std::move(polyline));
    }
    return polylines;
}

struct ObjModel {
    std::vector<ObjVertex> vertices;
    std::vector<ObjPolyline> lines;
    std::vector<ObjPolyline> faces;
    bool has_splines = false;
};

ObjModel parse_obj(std::string_view text, const Cancellation& cancellation) {
    ObjModel model;
    std::vector<std::string_view> statement;
    std::size_t point_count = 0;
    for_each_line(text, [&](std::string_view line) {
        cancellation.check();
        for (const std::string_view word : words(line.substr(0, line.find('#')))) statement.push_back(word);
        if (statement.empty()) return;
        // A backslash continues the statement on the next line.
        if (statement.back() == "\\") {
            statement.pop_back();
            return;
        }
        const std::string_view keyword = statement.front();
        if (keyword == "v") model.vertices.push_back(parse_obj_vertex(statement));
        if (keyword == "curv" || keyword == "surf") model.has_splines = true;
        if (keyword == "l" || keyword == "f") {
            (keyword == "l" ? model.lines : model.faces)
                .push_back(parse_obj_polyline(statement, model.vertices.size()));
            point_count += statement.size() - 1;
        }
        if (std::max(point_count, model.vertices.size()) > limits::points)
            throw Error("more than the limit of {} points", grouped(limits::points));
        statement.clear();
    });
    return model;
}

/// Adds each edge of the faces to the lines, unless it is there already. Vertices at the same place count as one,
/// because exporters repeat a vertex for each of its normals.
void add_mesh_edges(ObjModel& model, const Cancellation& cancellation) {
    std::map<ObjVertex, std::size_t> first_at;
    const auto merged = [&](std::size_t index) { return first_at.emplace(model.vertices[index], index).first->second; };
    std::set<std::pair<std::size_t, std::size_t>> drawn;
    for (const ObjPolyline& line : model.lines)
        for (std::size_t i = 1; i < line.size(); ++i) drawn.insert(std::minmax({merged(line[i - 1]), merged(line[i])}));
    for (const ObjPolyline& face : model.faces) {
        cancellation.check();
        for (std::size_t i = 0; i < face.size(); ++i) {
            const std::size_t from = merged(face[i]);
            const std::size_t to = merged(face[(i + 1) % face.size()]);
            if (from != to && drawn.insert(std::minmax({from, to})).second) model.lines.push_back({from, to});
        }
    }
}

} // namespace

bool is_obj(const InputFile& file) {
    constexpr std::size_t checked_bytes = 65536;
    if (file.extension() == "obj") return true;
    // A table's rows may be labelled "v", so a line or a face must be there too.
    const std::string_view start = file.text().substr(0, checked_bytes);
    return (start.starts_with("v ") || start.find("\nv ") != npos) && start.find("\nv ", 1) != start.rfind("\nv ") &&
           (file.text().find("\nf ") != npos || file.text().find("\nl ") != npos);
}

Drawing read_obj(const InputFile& file, const ReadOptions& options, Job& job) {
    ObjModel model = parse_obj(file.text(), job.cancellation);
    const auto differ_in_z = [](const ObjVertex& a, const ObjVertex& b) { return a[2] != b[2]; };
    const bool is_flat = std::ranges::adjacent_find(model.vertices, differ_in_z) == model.vertices.end();
    const bool draws_faces = options.space || (is_flat && model.lines.empty());
    if (draws_faces) add_mesh_edges(model, job.cancellation);
    if (model.lines.empty() && !model.faces.empty() && !draws_faces)
        throw Error("the OBJ is a mesh in space; --3d draws its edges");
    if (model.lines.empty()) throw Error("the OBJ has no polyline ('l') and no face ('f'); export the curve as a mesh");
    if (model.has_splines) job.warnings.add("its splines are left out; export them as a mesh");
    if (!draws_faces && !model.faces.empty())
        job.warnings.add("only its polylines are drawn; --3d draws its faces too");
    if (!options.space && !is_flat) job.warnings.add("its z is left out; --3d draws the curve in space");
    Drawing drawing{.listed = true};
    for (const ObjPolyline& polyline : join_obj_polylines(std::move(model.lines))) {
        Stroke& stroke = drawing.strokes.emplace_back();
        for (const std::size_t index : polyline) {
            stroke.points.emplace_back(model.vertices[index][0], model.vertices[index][1]);
            stroke.heights.push_back(model.vertices[index][2]);
        }
    }
    return drawing;
}

} // namespace epi
