// Keeps the host's tables and lines of a chain's trail up to date with N, the zoom and the view.
#pragma once

#include "draw/display_list.hpp"
#include "system/derived.hpp"
#include "trail/series_table.hpp"

#include <tuple>
#include <vector>

namespace epi {

/// A table of a series is at most so many pixels from the series' curve.
constexpr double table_tolerance = 0.06;

/// Which parts of a curve become lines, and in which colours.
struct LineStyle {
    Colour background;         ///< The strokes' own colours are adjusted to stand out from this.
    bool shows_travel = false; ///< True if the moves between strokes are drawn too, faintly.
    double lift_at_start = 0;  ///< The pen is up for so many periods on each side of time 0.
    /// If this is set, it takes the place of the pen of a series with one chain.
    std::shared_ptr<const std::vector<PenSpan>> own_pen;

    bool operator==(const LineStyle&) const = default;

    /// The spans of time that are drawn, given those in which the source's pen is down.
    [[nodiscard]] std::vector<PenSpan> drawn_spans(std::vector<PenSpan> pen) const;
    /// The same for a morph. The times of the spans do not depend on `blend`.
    [[nodiscard]] std::vector<PenSpan> morph_spans(const Series& series, const Series& target, double blend) const;
};

/// The tables from which a series is evaluated in constant time.
struct TrailTables {
    std::shared_ptr<const SeriesTables> own;    ///< Null while none are ready.
    std::shared_ptr<const SeriesTables> target; ///< Null unless the series is a morph.
    /// True if they were made for another series, count or scale than was asked for.
    bool stale = false;

    /// Where the first chain's tip is, at a time from 0 to 1.
    [[nodiscard]] Point tip_at(double time, double blend) const;
    /// The greatest number of pixels in one unit at which the tables are exact enough.
    [[nodiscard]] double greatest_scale() const;
};

/// Past a frame's deadline, the tables and the lines may each be stale, or missing.
class TrailCache {
public:
    /// `fft` must outlive this.
    explicit TrailCache(Fft& fft) : fft_(fft) {}

    /// Tables for the chain's terms that are exact enough at `scale` pixels in one unit.
    TrailTables tables(const ChainDraw& chain, double scale, Deadline& deadline);
    /// The lines of the whole period near the view. They have no ink yet, and their set is null while none are ready.
    LineDraw lines(const TrailTables& tables, double blend, const ViewTransform& view, const LineStyle& style,
                   Deadline& deadline);

private:
    struct Plans {
        TablePlan own;
        std::optional<TablePlan> target;
    };
    /// In a morph, one set of lines serves the blends from `first_blend` to `last_blend`.
    struct Lines {
        LineSet set;
        double first_blend = 0;
        double last_blend = 1;
    };

    Fft& fft_;
    /// The key is the series, the target, the count and the tolerance.
    Derived<std::tuple<Identity, Identity, std::size_t, double>, Plans> plans_;
    /// The key is the two plans' cuts, which many plans share.
    Derived<std::pair<Identity, Identity>, TrailTables> tables_;
    /// The key is the two tables, the first blend, the rounded view and the style.
    Derived<std::tuple<Identity, Identity, double, ViewTransform, LineStyle>, Lines> lines_;
};

} // namespace epi
