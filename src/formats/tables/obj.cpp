#include "formats/tables/obj.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace epi {
namespace {

/// The indices of a polyline's vertices, counted from 0.
using ObjPolyline = std::vector<std::size_t>;

/// Parses the statement "v x y z".
std::array<double, 3> parse_obj_vertex(const std::vector<std::string_view>& statement) {
    std::array<double, 3> vertex{};
    if (statement.size() < 4) throw Error("a vertex needs x, y and z");
    for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        const std::string_view word = statement[axis + 1];
        const auto value = parse_number(word);
        if (!value || !std::isfinite(*value)) throw Error("'{}' is not a finite number", excerpt(word));
        vertex.at(axis) = *value;
    }
    return vertex;
}

/// Parses a statement such as "l 1 2 3". Positive numbers count from 1, and negative ones count back from the latest
/// vertex. The index of a texture coordinate may follow a slash.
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
    if (polyline.size() < 2) throw Error("a line needs two vertices");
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

} // namespace

Drawing read_obj(const InputFile& file, const ReadOptions& options, Job& job) {
    std::vector<std::array<double, 3>> vertices;
    std::vector<ObjPolyline> pieces;
    std::vector<std::string_view> statement;
    std::size_t point_count = 0;
    bool has_faces_or_splines = false;
    for_each_line(file.text(), [&](std::string_view line) {
        job.cancellation.check();
        for (const std::string_view word : words(line.substr(0, line.find('#')))) statement.push_back(word);
        if (statement.empty()) return;
        // A backslash continues the statement on the next line.
        if (statement.back() == "\\") {
            statement.pop_back();
            return;
        }
        const std::string_view keyword = statement.front();
        if (keyword == "v") {
            vertices.push_back(parse_obj_vertex(statement));
        } else if (keyword == "l") {
            pieces.push_back(parse_obj_polyline(statement, vertices.size()));
            point_count += pieces.back().size();
        } else if (keyword == "f" || keyword == "curv") {
            has_faces_or_splines = true;
        }
        if (std::max(point_count, vertices.size()) > limits::points)
            throw Error("more than the limit of {} points", grouped(limits::points));
        statement.clear();
    });
    if (pieces.empty()) throw Error("the OBJ has no polyline ('l'); export the curve as edges without faces");
    if (has_faces_or_splines) job.warnings.add("only its polylines are drawn, and not its faces or splines");
    if (!options.space) job.warnings.add("its z is left out; --3d draws the curve in space");
    Drawing drawing{.listed = true};
    for (const ObjPolyline& polyline : join_obj_polylines(std::move(pieces))) {
        Stroke& stroke = drawing.strokes.emplace_back();
        for (const std::size_t index : polyline) {
            stroke.points.emplace_back(vertices[index][0], vertices[index][1]);
            stroke.heights.push_back(vertices[index][2]);
        }
    }
    return drawing;
}

} // namespace epi
