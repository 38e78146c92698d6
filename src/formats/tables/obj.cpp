#include "formats/tables/obj.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace epi {
namespace {

using Run = std::vector<std::size_t>;

std::array<double, 3> vertex_of(const std::vector<std::string_view>& cells) {
    std::array<double, 3> vertex{};
    if (cells.size() < 4) throw Error("a vertex needs x, y and z");
    for (std::size_t axis = 0; axis < vertex.size(); ++axis) {
        const auto value = parse_number(cells[axis + 1]);
        if (!value || !std::isfinite(*value)) throw Error("'{}' is not a finite number", excerpt(cells[axis + 1]));
        vertex.at(axis) = *value;
    }
    return vertex;
}

/// Vertices count from 1, or back from the latest.
Run run_of(const std::vector<std::string_view>& cells, std::size_t vertices) {
    Run run;
    for (const std::string_view cell : std::span(cells).subspan(1)) {
        const double given = parse_number(cell.substr(0, cell.find('/'))).value_or(0);
        const double index = given < 0 ? given + static_cast<double>(vertices) : given - 1;
        if (!(index >= 0 && index < static_cast<double>(vertices)) || index != std::floor(index))
            throw Error("'{}' is none of the {} vertices so far", excerpt(cell), vertices);
        run.push_back(static_cast<std::size_t>(index));
    }
    if (run.size() < 2) throw Error("a line needs two vertices");
    return run;
}

/// Modelling programs write a curve edge by edge, in any order.
std::vector<Run> joined_runs(std::vector<Run> runs) {
    std::multimap<std::size_t, std::size_t> ends;
    for (std::size_t index = 0; index < runs.size(); ++index)
        for (const std::size_t vertex : {runs[index].front(), runs[index].back()}) ends.emplace(vertex, index);
    std::vector<Run> whole;
    for (Run& first : runs) {
        if (first.empty()) continue;
        Run& run = whole.emplace_back(std::exchange(first, {}));
        for (int end = 0; end < 2; ++end) {
            for (auto next = ends.find(run.back()); next != ends.end(); next = ends.find(run.back())) {
                Run more = std::exchange(runs[next->second], {});
                ends.erase(next);
                if (more.empty()) continue;
                if (more.front() != run.back()) std::ranges::reverse(more);
                run.insert(run.end(), more.begin() + 1, more.end());
            }
            std::ranges::reverse(run);
        }
    }
    return whole;
}

} // namespace

Drawing read_obj(const InputFile& file, const ReadOptions& options, Job& job) {
    std::vector<std::array<double, 3>> vertices;
    std::vector<Run> runs;
    std::vector<std::string_view> cells;
    std::size_t points = 0;
    bool has_faces = false;
    for_each_line(file.text(), [&](std::string_view line) {
        job.cancellation.check();
        for (const std::string_view cell : words(line.substr(0, line.find('#')))) cells.push_back(cell);
        if (cells.empty()) return;
        if (cells.back() == "\\") return cells.pop_back();
        if (cells.front() == "v") vertices.push_back(vertex_of(cells));
        if (cells.front() == "l") points += runs.emplace_back(run_of(cells, vertices.size())).size();
        has_faces = has_faces || cells.front() == "f" || cells.front() == "curv";
        if (std::max(points, vertices.size()) > limits::points)
            throw Error("more than the limit of {} points", grouped(limits::points));
        cells.clear();
    });
    if (runs.empty()) throw Error("the OBJ has no polyline ('l'); export the curve as edges without faces");
    if (has_faces) job.warnings.add("only its polylines are drawn, and not its faces or splines");
    if (!options.space) job.warnings.add("its z is left out; --3d draws the curve in space");
    Drawing drawing{.listed = true};
    for (const Run& run : joined_runs(std::move(runs))) {
        Stroke& stroke = drawing.strokes.emplace_back();
        for (const std::size_t index : run) {
            stroke.points.emplace_back(vertices[index][0], vertices[index][1]);
            stroke.heights.push_back(vertices[index][2]);
        }
    }
    return drawing;
}

} // namespace epi
