#include "export/machines/plotting.hpp"

#include "analysis/jump.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "series/native_fft.hpp"
#include "series/space.hpp"
#include "trail/series_table.hpp"
#include "trail/tessellate.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// A sheet with its long side along x, and the part of it that an HP 7475A reaches. Both are in millimetres.
struct PlotterReach {
    Point sheet;
    Point reach;
};

constexpr auto plotter_reaches = std::to_array<PlotterReach>({
    {.sheet = {297, 210}, .reach = {276, 193}},       // A4
    {.sheet = {420, 297}, .reach = {403.9, 276}},     // A3
    {.sheet = {279.4, 215.9}, .reach = {259.1, 199}}, // Letter
    {.sheet = {431.8, 279.4}, .reach = {416, 259.1}}, // Tabloid
});

/// The terms that are plotted, and the time at each end of their period in which the pen is lifted.
struct PlottedSeries {
    std::shared_ptr<const Series> series;
    std::size_t count = 0;
    double jump_time = 0;
};

/// The pen-down parts of the curves, within `tolerance` in the series' own units.
Polylines lines_of_series(const PlottedSeries& source, double tolerance, const Cancellation& cancellation) {
    const auto& [series, count, jump_time] = source;
    constexpr std::size_t most_moves = limits::machine_moves / 2;
    // A quarter of the tolerance goes to the tables, and the rest to the lines.
    NativeFft fft;
    const SeriesTables tables(TablePlan(series, count, tolerance / 4, nullptr), nullptr, fft, cancellation);
    const Refinement refinement{.region = Box::everywhere(),
                                .tolerance = 0.75 * tolerance,
                                .longest = infinity,
                                .budget = limits::machine_moves};
    Polylines lines;
    std::size_t moves = 0;
    for (std::size_t chain = 0; chain < series->curves.size(); ++chain) {
        std::optional<std::size_t> span;
        const std::vector<PenSpan> pen = without_jump(series->curves[chain].pen, jump_time);
        for (const Piece& piece : tessellate(tables[chain], nullptr, pen, refinement, cancellation)) {
            if (span != piece.span) lines.push_back({piece.from.now});
            span = piece.span;
            lines.back().push_back(piece.to.now);
            ++moves;
            if (moves >= most_moves)
                throw Error("more than the limit of {} moves; raise --accuracy", grouped(most_moves));
        }
    }
    return lines;
}

/// The map from the series' units to the machine's millimetres.
Affine fitting_map(const Polylines& lines, const Bed& bed) {
    Box box;
    for (const auto& line : lines)
        for (const Point point : line) box.add(point);
    if (!(box.size() > 0)) throw Error("the series is a single point, so there is nothing to draw");
    const Affine centring = Affine::translation(-box.centre());
    if (bed.is_round) {
        double radius = 0;
        for (const auto& line : lines)
            for (const Point point : line) radius = std::max(radius, length(point - box.centre()));
        return Affine::similarity(bed.area.width() / 2 / radius, bed.area.centre()) * centring;
    }
    const double scale = std::min(bed.area.width() / box.width(), bed.area.height() / box.height());
    return Affine::similarity(scale, bed.area.centre()) * centring;
}

double largest_radius(const Series& series, std::size_t count) {
    double largest = 1e-300;
    for (const Chain& chain : series.curves)
        for (const Term& term : chain.first(count).subspan(1)) largest = std::max(largest, length(term.coefficient));
    return largest;
}

Polylines plotted_in_plane(const PlottedSeries& source, const Plot& plot, const Bed& bed,
                           const Cancellation& cancellation) {
    // The tolerance depends on the scale, which is known only from the lines. So rough ones are made first.
    const Polylines rough = lines_of_series(source, largest_radius(*source.series, source.count) / 200, cancellation);
    const double scale = length(fitting_map(rough, bed).x_axis);
    Polylines lines = lines_of_series(source, plot.accuracy / 2 / scale, cancellation);
    const Affine map = fitting_map(lines, bed);
    for (auto& line : lines) {
        for (Point& point : line) point = map(point);
        // A series closes a stroke only to within its error.
        const bool nearly_closed = line.size() > 3 && length(line.back() - line.front()) < 4 * plot.accuracy;
        if (nearly_closed) line.push_back(line.front());
    }
    return lines;
}

} // namespace

Bed paper_bed(const Plot& plot) {
    if (2 * plot.margin >= plot.paper.shorter_side())
        throw UsageError("--margin: {} mm on each side leaves no room on the paper", plot.margin);
    const Point margins(plot.margin, plot.margin);
    return {.area = {.low = margins, .high = Point(plot.paper.width, plot.paper.height) - margins}};
}

Bed plotter_bed(const Plot& plot) {
    constexpr double size_tolerance = 1;
    Plot sideways = plot;
    sideways.paper = {.width = std::max(plot.paper.width, plot.paper.height), .height = plot.paper.shorter_side()};
    const Bed paper = paper_bed(sideways);
    for (const auto& [sheet, reach] : plotter_reaches) {
        if (length(sheet - Point(sideways.paper.width, sideways.paper.height)) > size_tolerance) continue;
        const Point size(std::min(paper.area.width(), reach.real()), std::min(paper.area.height(), reach.imag()));
        return {.area = {.low = (reach - size) / 2.0, .high = (reach + size) / 2.0}};
    }
    return paper;
}

Bed disc_bed(const Plot& plot) {
    Bed bed{.is_round = true};
    bed.area.add_disc({}, plot.paper.shorter_side() / 2);
    return bed;
}

Polylines plotted(const Snapshot& snapshot, const Bed& bed, const Cancellation& cancellation) {
    const TruncatedSeries kept = truncated_series(snapshot);
    PlottedSeries source{.count = kept.count, .jump_time = time_in_jump(*snapshot.model, snapshot.scene, kept.count)};
    if (const SpaceSeries* const in_space = kept.in_space()) {
        source.series = std::make_shared<const Series>(seen_from_above(*in_space, kept.count));
        source.count = source.series->longest();
    } else {
        source.series = kept.circles();
    }
    return plotted_in_plane(source, snapshot.scene.plot, bed, cancellation);
}

} // namespace epi
