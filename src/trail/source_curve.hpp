#pragma once

#include "curve/tour.hpp"
#include "trail/periodic_curve.hpp"

#include <span>
#include <vector>

namespace epi {

/// A drawing's exact lines and curves, with equal time for every segment.
class SourceCurve final : public PeriodicCurve {
public:
    explicit SourceCurve(std::span<const Stroke> strokes);

    [[nodiscard]] Point at(double time) const override;
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override { return tree_(level, index); }
    [[nodiscard]] const std::vector<PenSpan>& pen() const { return pen_; }

private:
    Stroke path_;
    std::size_t leaves_;
    std::vector<PenSpan> pen_;
    DeviationTree tree_;
};

} // namespace epi
