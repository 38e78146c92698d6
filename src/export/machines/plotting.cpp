#include "export/machines/plotting.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "series/native_fft.hpp"
#include "series/space.hpp"
#include "trail/series_table.hpp"
#include "trail/tessellate.hpp"

#include <algorithm>

namespace epi {
namespace {

/// The pen-down parts of the curves, within `tolerance` in the series' own units.
Polylines lines_of_series(const std::shared_ptr<const Series>& series, std::size_t count, double tolerance,
                          const Cancellation& cancellation) {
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
        for (const Piece& piece :
             tessellate(tables[chain], nullptr, series->curves[chain].pen, refinement, cancellation)) {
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
Affine fitting_map(const Polylines& lines, const Plot& plot, Bed bed) {
    Box box;
    for (const auto& line : lines)
        for (const Point point : line) box.add(point);
    if (!(box.size() > 0)) throw Error("the series is a single point, so there is nothing to draw");
    const Affine centring = Affine::translation(-box.centre());
    if (bed == Bed::disc) {
        double radius = 0;
        for (const auto& line : lines)
            for (const Point point : line) radius = std::max(radius, length(point - box.centre()));
        return Affine::similarity(plot.paper.shorter_side() / 2 / radius) * centring;
    }
    const double scale = std::min((plot.paper.width - 2 * plot.margin) / box.width(),
                                  (plot.paper.height - 2 * plot.margin) / box.height());
    return Affine::similarity(scale, Point(plot.paper.width, plot.paper.height) / 2.0) * centring;
}

double largest_radius(const Series& series, std::size_t count) {
    double largest = 1e-300;
    for (const Chain& chain : series.curves)
        for (const Term& term : chain.first(count).subspan(1)) largest = std::max(largest, length(term.coefficient));
    return largest;
}

Polylines plotted_in_plane(const std::shared_ptr<const Series>& series, std::size_t count, const Plot& plot, Bed bed,
                           const Cancellation& cancellation) {
    // The tolerance depends on the scale, which is known only from the lines. So rough ones are made first.
    const Polylines rough = lines_of_series(series, count, largest_radius(*series, count) / 200, cancellation);
    const double scale = length(fitting_map(rough, plot, bed).x_axis);
    Polylines lines = lines_of_series(series, count, plot.accuracy / 2 / scale, cancellation);
    const Affine map = fitting_map(lines, plot, bed);
    for (auto& line : lines) {
        for (Point& point : line) point = map(point);
        // A series closes a stroke only to within its error.
        const bool nearly_closed = line.size() > 3 && length(line.back() - line.front()) < 4 * plot.accuracy;
        if (nearly_closed) line.push_back(line.front());
    }
    return lines;
}

} // namespace

Polylines plotted(const TruncatedSeries& kept, const Plot& plot, Bed bed, const Cancellation& cancellation) {
    if (bed == Bed::paper && 2 * plot.margin >= plot.paper.shorter_side())
        throw UsageError("--margin: {} mm on each side leaves no room on the paper", plot.margin);
    const SpaceSeries* const in_space = kept.in_space();
    if (in_space == nullptr) return plotted_in_plane(kept.circles(), kept.count, plot, bed, cancellation);
    const auto flat = std::make_shared<const Series>(seen_from_above(*in_space, kept.count));
    return plotted_in_plane(flat, flat->longest(), plot, bed, cancellation);
}

} // namespace epi
