#pragma once

#include "base/memo.hpp"
#include "picture/picture.hpp"
#include "trace/series_trace.hpp"

#include <memory>
#include <tuple>

namespace epi {

/// How curves become lines.
struct LineStyle {
    Colour ground;
    bool travel = false;

    bool operator==(const LineStyle&) const = default;
};

/// Keeps one series' traces and lines up to date with the view. In a hurry, either may lag a few frames.
class CurveLines {
public:
    /// Null until the first is ready.
    std::shared_ptr<const SeriesTraces> traces(const std::shared_ptr<const Series>& series, std::size_t count,
                                               double scale, Patience patience);
    /// With a `target`, the curve that is `blend` of the way to it.
    std::shared_ptr<const LineSet> lines(const std::shared_ptr<const SeriesTraces>& traces,
                                         const std::shared_ptr<const SeriesTraces>& target, double blend,
                                         const View& view, const LineStyle& style, Patience patience);
    /// Whether what was last given out is what was asked for.
    [[nodiscard]] bool settled() const { return traces_settled_ && lines_settled_; }

    /// The greatest scale at which traces of this tolerance are exact enough.
    static double scale_served(const SeriesTraces& traces);

private:
    BackgroundMemo<std::tuple<Identity, std::size_t, double>, SeriesTraces> traces_;
    BackgroundMemo<std::tuple<Identity, Identity, double, View, LineStyle>, LineSet> lines_;
    bool traces_settled_ = true;
    bool lines_settled_ = true;
};

} // namespace epi
