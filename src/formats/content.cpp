#include "formats/content.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "formats/maps/projection.hpp"
#include "formats/readers.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// False for a coordinate that is too large, infinite or not a number.
bool is_within_limit(Point z) {
    return std::abs(z.real()) <= limits::coordinate && std::abs(z.imag()) <= limits::coordinate;
}

bool has_usable_coordinates(const Stroke& stroke) {
    const auto is_usable = [](const Bend& bend) {
        return is_within_limit(bend.first) && is_within_limit(bend.second) && std::isfinite(bend.weight);
    };
    return std::ranges::all_of(stroke.points, is_within_limit) && std::ranges::all_of(stroke.bends, is_usable) &&
           std::ranges::all_of(stroke.heights, is_within_limit);
}

/// The drawing's largest extent along x, y or z.
double largest_extent(const Drawing& drawing) {
    double lowest = infinity;
    double highest = -infinity;
    for (const Stroke& stroke : drawing.strokes)
        for (const double z : stroke.heights) {
            lowest = std::min(lowest, z);
            highest = std::max(highest, z);
        }
    return std::max(drawing.bounds().size(), highest - lowest);
}

bool has_length(const Stroke& stroke) {
    for (std::size_t i = 1; i < stroke.points.size(); ++i)
        if (stroke.point3(i) != stroke.point3(0)) return true;
    const auto leaves_start = [&](const Bend& bend) {
        return bend.weight != 0 && (bend.first != stroke.points[0] || bend.second != stroke.points[0]);
    };
    return std::ranges::any_of(stroke.bends, leaves_start);
}

/// A formula checks each value as it is computed, so this only looks for a second point.
void check_formula(const Formula& formula) {
    constexpr int steps = 16384;
    const auto point_at = [&](int step) {
        const double t = std::lerp(formula.begin, formula.end, static_cast<double>(step) / steps);
        return std::pair(formula.at(t), formula.height ? formula.height(t) : 0);
    };
    const auto start = point_at(0);
    for (int step = 1; step < steps; ++step)
        if (point_at(step) != start) return;
    throw Error("it stays at one point; a curve needs at least two");
}

void check_series(const Series& series) {
    if (series.total_terms() > limits::terms) throw Error("more than the limit of {} terms", grouped(limits::terms));
    if (series.curves.size() > limits::curves) throw Error("more than the limit of {} curves", grouped(limits::curves));
    if (series.curves.empty()) throw Error("there is nothing to draw in it");
    for (const Chain& chain : series.curves)
        if (!std::ranges::all_of(chain.terms, is_within_limit, &Term::coefficient))
            throw Error("a radius is beyond the limit of {}", limits::coordinate);
}

/// Points that have no order may each be a stroke of their own. Together they are a drawing that a tour can join.
void gather_lone_points(Drawing& drawing) {
    if (std::ranges::any_of(drawing.strokes, has_length)) return;
    Stroke points;
    for (const Stroke& stroke : drawing.strokes)
        if (!stroke.points.empty()) points.extend_to_point_of(stroke, 0);
    if (points.heights.size() != points.points.size()) points.heights.clear();
    drawing.strokes = {std::move(points)};
}

void project_if_wanted(Content& content, Projection projection) {
    auto* const drawing = std::get_if<Drawing>(&content);
    const bool forced = projection == Projection::conformal;
    const bool suits = projection == Projection::automatic && drawing != nullptr && drawing->geographic;
    if (!forced && !suits) return;
    if (drawing == nullptr) return; // Terms and formulas have no points to project.
    const bool projected = project(*drawing);
    if (forced && !projected) throw Error("--projection: its points are not longitudes and latitudes in degrees");
    drawing->geographic = false;
}

} // namespace

void check_drawing(const Drawing& drawing) {
    std::size_t points = 0;
    for (const Stroke& stroke : drawing.strokes) {
        points += stroke.points.size();
        if (!has_usable_coordinates(stroke))
            throw Error("a coordinate is not finite, or beyond the limit of {}", limits::coordinate);
    }
    if (points > limits::points) throw Error("more than the limit of {} points", grouped(limits::points));
    if (points == 0) throw Error("there is nothing to draw in it");
    const double size = largest_extent(drawing);
    if (size == 0) throw Error("it has only one distinct point; a curve needs at least two");
    if (std::ranges::none_of(drawing.strokes, has_length))
        throw Error("each of its {} strokes is a single point, so there is no line to draw",
                    grouped(drawing.strokes.size()));
    if (size < 1 / limits::coordinate)
        throw Error("the drawing is smaller than the limit of {}", 1 / limits::coordinate);
}

void check_content(const Content& content) {
    match(
        content, [](const Drawing& drawing) { check_drawing(drawing); },
        [](const Formula& formula) { check_formula(formula); }, [](const Series& series) { check_series(series); },
        [](const SpaceSeries& series) { check_series(*series.coordinates()); });
}

Content read_content(std::string_view bytes, const ReadOptions& options, Job& job, std::string_view name) {
    job.report("Reading", 0.05);
    const InputFile file(bytes, name);
    const Reader& reader = reader_for(file, options.read_as);
    if (options.page > 1 && !reader.traits.has_pages) job.warnings.add("it has no pages, so --page is ignored");
    Content content = reader.read(file, options, job);
    auto* const drawing = std::get_if<Drawing>(&content);
    if (drawing != nullptr && !options.space)
        for (Stroke& stroke : drawing->strokes) stroke.heights = {};
    if (drawing != nullptr && options.unordered) gather_lone_points(*drawing);
    check_content(content);
    project_if_wanted(content, options.projection);
    return content;
}

} // namespace epi
