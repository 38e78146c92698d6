#pragma once

#include "draw/display_list.hpp"
#include "system/derived.hpp"
#include "trail/series_table.hpp"

#include <memory>
#include <tuple>

namespace epi {

/// How curves become lines.
struct LineStyle {
    Colour ground;
    bool travel = false;
    double jump = 0; ///< the pen is up for so long on either side of time 0

    bool operator==(const LineStyle&) const = default;
    /// The spans that are drawn.
    [[nodiscard]] std::vector<PenSpan> shown(std::vector<PenSpan> pen) const;
};

/// The tables of a series, and in a morph those of its target.
struct Trail {
    std::shared_ptr<const SeriesTables> tables;
    std::shared_ptr<const SeriesTables> target;
    bool stale = false; ///< they are for another series, count or scale than was asked for

    /// Where the first curve is.
    [[nodiscard]] Point at(double time, double blend) const;
    /// The greatest scale at which the tables are exact enough.
    [[nodiscard]] double scale_served() const;
};

/// Keeps the tables and lines of a chain's trail up to date with the view. Past a deadline either may lag, or be null.
class TrailCache {
public:
    explicit TrailCache(Fft& fft) : fft_(fft) {}

    Trail trail(const ChainDraw& chain, double scale, Deadline& deadline);
    /// Without an ink.
    LineDraw lines(const Trail& trail, double blend, const ViewTransform& view, const LineStyle& style,
                   Deadline& deadline);

private:
    struct Plans {
        TablePlan own;
        std::optional<TablePlan> target;
    };
    /// Lines for the blends from `first` to `last`.
    struct Lines {
        LineSet set;
        double first = 0;
        double last = 1;
    };

    Fft& fft_;
    Derived<std::tuple<Identity, Identity, std::size_t, double>, Plans> plans_;
    Derived<std::pair<Identity, Identity>, Trail> tables_;
    Derived<std::tuple<Identity, Identity, double, ViewTransform, LineStyle>, Lines> lines_;
};

} // namespace epi
