// A patch is filled when the pen has drawn all of its outline that can be seen. The strokes do not record which patch
// they came from, so the two are matched by position. The series is walked once, and a grid over the drawing notes when
// the pen first comes near each cell. Each patch then looks up its own outline in that grid.

#include "views/layers/fill_plan.hpp"

#include "interface.h"
#include "series/reference.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <optional>

namespace epi {
namespace {

/// One chain of a series at even times, with enough terms to follow its source.
std::vector<Point> rough_curve(const Series& series, const Chain& chain) {
    constexpr std::size_t terms_for_all_chains = 32768;
    const std::span<const Term> terms =
        chain.first(std::max<std::size_t>(256, terms_for_all_chains / series.curves.size()));
    return evaluate_period(terms, std::max<std::size_t>(1024, 2 * std::bit_ceil(terms.size())));
}

/// A see-through fill of the closed strokes. Strokes of one colour are filled together, so that they can make holes.
Artwork wash_of(const PlaneGeometry& plane) {
    constexpr float wash_opacity = 0.3F;
    std::vector<Stroke> strokes = plane.source.strokes;
    if (strokes.empty())
        for (const Chain& chain : plane.series->curves) {
            strokes.push_back({.points = rough_curve(*plane.series, chain)});
            strokes.back().close();
        }
    std::map<std::uint32_t, PaintOperation> fill_by_colour;
    for (Stroke& stroke : strokes) {
        if (!stroke.closed()) continue;
        PaintOperation& fill = fill_by_colour[stroke.colour.packed()];
        fill.paint = {.colour = stroke.colour, .opacity = wash_opacity};
        fill.even_odd = true;
        fill.contours.push_back(std::move(stroke));
    }
    Painting painting;
    for (auto& [colour, fill] : fill_by_colour) painting.operations.push_back(std::move(fill));
    return {.painting = std::make_shared<const Painting>(std::move(painting))};
}

/// The pen is near a point at a time.
struct PenVisit {
    double time = 0;
    Point point;
};

/// When the pen first comes near each cell of a square grid over the drawing.
class PenTimes {
public:
    PenTimes(const Series& series, const Box& bounds, const Cancellation& cancellation)
        : corner_(bounds.centre() - Point(0.51, 0.51) * bounds.size()), cell_size_(1.02 * bounds.size() / side) {
        for (const Chain& chain : series.curves) {
            cancellation.check();
            const std::vector<Point> curve = rough_curve(series, chain);
            for (const PenSpan& span : chain.pen) mark_span(curve, span);
        }
    }

    /// When and where the pen finishes the last of these lines, or nothing if it draws none of them.
    [[nodiscard]] std::optional<PenVisit> finish_of(const std::vector<Stroke>& lines) const {
        // Other lines cross a hidden one. So a line counts as drawn only where the pen is near it for several cells in
        // a row.
        constexpr std::size_t cells_in_run = 10;
        std::optional<PenVisit> last;
        for (const Stroke& line : lines) {
            const std::vector<PenVisit> visits = visits_along(line);
            const std::size_t run = std::min(cells_in_run, visits.size());
            for (std::size_t first = 0; run > 0 && first + run <= visits.size(); ++first) {
                const auto [early, late] =
                    std::ranges::minmax(std::span(visits).subspan(first, run), {}, &PenVisit::time);
                const bool is_drawn = late.time <= 1;
                if (is_drawn && (!last || early.time > last->time)) last = early;
            }
        }
        return last;
    }

private:
    static constexpr int side = 640;
    /// The time of a cell that the pen never comes near. It is later than the end of the period.
    static constexpr float never = 2;

    /// Calls `visit` with points along a line, less than a cell apart.
    template <class Visit>
    void walk(Point from, Point to, const Visit& visit) const {
        const int steps = 1 + static_cast<int>(std::min(1.5 * length(to - from) / cell_size_, 4.0 * side));
        for (int step = 0; step < steps; ++step) visit(mix(from, to, 1.0 * step / steps));
    }

    /// Nothing for a point outside the grid.
    [[nodiscard]] std::optional<std::size_t> cell_of(Point point) const {
        const Point in_cells = (point - corner_) / cell_size_;
        const bool inside =
            std::min(in_cells.real(), in_cells.imag()) >= 0 && std::max(in_cells.real(), in_cells.imag()) < side;
        if (!inside) return std::nullopt;
        return static_cast<std::size_t>(in_cells.imag()) * side + static_cast<std::size_t>(in_cells.real());
    }

    /// Notes the time in the four cells nearest to the point.
    void mark(Point point, double time) {
        for (const Point offset : {Point(-0.5, -0.5), {0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}})
            if (const auto cell = cell_of(point + offset * cell_size_))
                times_[*cell] = std::min(times_[*cell], static_cast<float>(time));
    }

    void mark_span(const std::vector<Point>& curve, const PenSpan& span) {
        const auto count = static_cast<double>(curve.size());
        const auto first = static_cast<std::size_t>(std::ceil(span.begin * count));
        for (std::size_t i = first; static_cast<double>(i + 1) <= span.end * count; ++i) {
            const double time = static_cast<double>(i + 1) / count;
            walk(curve[i], curve[(i + 1) % curve.size()], [&](Point point) { mark(point, time); });
        }
    }

    /// Points along the line, at least half a cell apart, each with the time at which the pen first came near it.
    [[nodiscard]] std::vector<PenVisit> visits_along(const Stroke& line) const {
        const std::vector<Point> points = line.flattened(cell_size_ / 4);
        std::vector<PenVisit> visits;
        const auto note = [&](Point point) {
            if (!visits.empty() && !(length(point - visits.back().point) > cell_size_ / 2)) return;
            const auto cell = cell_of(point);
            visits.push_back({.time = cell ? times_[*cell] : never, .point = point});
        };
        for (std::size_t i = 1; i < points.size(); ++i) walk(points[i - 1], points[i], note);
        return visits;
    }

    Point corner_;
    double cell_size_;
    std::vector<float> times_ = std::vector<float>(side * side, never);
};

FillPlan::Flow flow_of(const Patch& patch, const PenTimes& pen, double drawing_size) {
    constexpr double longest_flow = 0.05; // periods, for a patch as large as the drawing
    // A patch with no line of its own, such as the page, comes last.
    const PenVisit at_end{.time = 1, .point = patch.box.centre()};
    const PenVisit finish = pen.finish_of(patch.lines.empty() ? patch.polygons : patch.lines).value_or(at_end);
    const double diagonal = length(patch.box.high - patch.box.low);
    const double periods_per_unit = longest_flow * std::min(1.0, std::sqrt(diagonal / drawing_size)) / diagonal;
    // Everything is filled by the end of the period, so the last shapes begin a little before they are closed.
    const double latest_begin = 1 - shader::fill_fade_time - periods_per_unit * diagonal;
    return {.begin = std::min(finish.time, latest_begin), .origin = finish.point, .periods_per_unit = periods_per_unit};
}

} // namespace

FillPlan::FillPlan(const PlaneGeometry& plane, const Box& bounds, const Cancellation& cancellation) {
    constexpr double flatness = 2e-5; // of the drawing's size
    constexpr std::size_t patches_in_task = 16;
    if (!std::isnormal(bounds.size())) return;
    const Artwork& artwork = plane.source.artwork;
    patches = patches_of(artwork.painting ? artwork : wash_of(plane), flatness, cancellation);
    const PenTimes pen(*plane.series, bounds, cancellation);
    flows.resize(patches.size());
    parallel_each(patches.size(), patches_in_task, [&](std::size_t index) {
        cancellation.check();
        flows[index] = flow_of(patches[index], pen, bounds.size());
    });
}

} // namespace epi
