#include "export/machines/plotting.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "series/native_fft.hpp"
#include "trail/series_table.hpp"
#include "trail/tessellate.hpp"

#include <algorithm>

namespace epi {
namespace {

Polylines lines_of_series(const std::shared_ptr<const Series>& series, std::size_t count, double tolerance,
                          const Cancellation& cancellation) {
    NativeFft fft;
    const SeriesTables tables(TablePlan(series, count, tolerance / 4, nullptr), nullptr, fft, cancellation);
    const Refinement refinement{
        {{-infinity, -infinity}, {infinity, infinity}}, 0.75 * tolerance, infinity, limits::machine_moves};
    Polylines lines;
    std::size_t moves = 0;
    for (std::size_t curve = 0; curve < series->curves.size(); ++curve) {
        std::size_t span = SIZE_MAX;
        for (const Piece& piece :
             tessellate(tables[curve], nullptr, series->curves[curve].pen, refinement, cancellation)) {
            if (std::exchange(span, piece.span) != piece.span) lines.push_back({piece.from.now});
            lines.back().push_back(piece.to.now);
            if (++moves >= limits::machine_moves / 2)
                throw Error("more than the limit of {} moves; raise --accuracy", grouped(limits::machine_moves / 2));
        }
    }
    return lines;
}

/// The map that fits the lines to the machine.
Affine fitting(const Polylines& lines, const Plot& plot, bool is_round) {
    Box box;
    for (const auto& line : lines)
        for (const Point z : line) box.add(z);
    if (!(box.size() > 0)) throw Error("the series is a single point, so there is nothing to draw");
    const Point room = plot.paper - 2.0 * Point(plot.margin, plot.margin);
    double scale = std::min(room.real() / box.width(), room.imag() / box.height());
    if (is_round) {
        double reach = 0;
        for (const auto& line : lines)
            for (const Point z : line) reach = std::max(reach, length(z - box.centre()));
        scale = std::min(plot.paper.real(), plot.paper.imag()) / 2 / reach;
    }
    return Affine::similarity(scale, is_round ? Point() : plot.paper / 2.0) * Affine::translation(-box.centre());
}

} // namespace

Polylines plotted(const std::shared_ptr<const Series>& series, std::size_t count, const Plot& plot, bool is_round,
                  const Cancellation& cancellation) {
    if (!is_round && 2 * plot.margin >= std::min(plot.paper.real(), plot.paper.imag()))
        throw UsageError("--margin: {} mm on each side leaves no room on the paper", plot.margin);
    // The scale is known only from the lines, so rough ones come first.
    double reach = 0;
    for (const Chain& chain : series->curves)
        for (const Term& term : chain.first(count).subspan(1)) reach = std::max(reach, length(term.coefficient));
    const double scale = length(
        fitting(lines_of_series(series, count, std::max(reach, 1e-300) / 200, cancellation), plot, is_round).x_axis);
    Polylines lines = lines_of_series(series, count, plot.accuracy / 2 / scale, cancellation);
    const Affine map = fitting(lines, plot, is_round);
    for (auto& line : lines) {
        for (Point& z : line) z = map(z);
        // A series closes a stroke only to within its error.
        if (line.size() > 3 && length(line.back() - line.front()) < 4 * plot.accuracy) line.push_back(line.front());
    }
    return lines;
}

} // namespace epi
