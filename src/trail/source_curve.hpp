// Presents the source drawing as a PeriodicCurve, so that it is tessellated in the same way as a trail.
#pragma once

#include "curve/tour.hpp"
#include "trail/periodic_curve.hpp"

#include <span>
#include <vector>

namespace epi {

/// A drawing's exact lines and curves, joined by moves with the pen up. Every segment takes the same time.
class SourceCurve final : public PeriodicCurve {
public:
    explicit SourceCurve(std::span<const Stroke> strokes);

    [[nodiscard]] Point at(double time) const override;
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override { return tree_(level, index); }

    /// Returns the strokes and the moves between them, as one line.
    [[nodiscard]] const Stroke& path() const { return path_; }
    /// Returns the parts of the period in which the strokes are drawn.
    [[nodiscard]] const std::vector<PenSpan>& pen() const { return pen_; }

private:
    Stroke path_;
    std::size_t leaves_; ///< The number of equal steps in a period. Each segment takes one.
    std::vector<PenSpan> pen_;
    DeviationTree tree_;
};

} // namespace epi
