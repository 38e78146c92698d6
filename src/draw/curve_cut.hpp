// Describes lines that the renderer makes on the device, so that the host never handles them.
//
// A CurveCut names some curves, and says where and how finely to cut them into straight lines. The renderer puts the
// curves on the device in floats (stages/curve_table.hpp), cuts them there (stages/curve_cut.hpp), and keeps both for
// as long as equal descriptions come. The views use this only at zooms at which floats are exact enough.
#pragma once

#include "curves.h"
#include "series/series.hpp"

#include <cmath>
#include <memory>
#include <variant>
#include <vector>

namespace epi {

/// The curves that the first terms of a series draw. No two terms of a curve that are used may share a frequency.
struct SeriesCurves {
    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target; ///< As in ChainDraw.
    std::size_t count = 0;                ///< The greatest number of terms of each curve, with the constant one.
    double blend = 0;                     ///< It is 0 if there is no target.
    /// Each curve becomes a spline with 2^bits control points. Frequencies above a quarter of that are left out.
    int bits = 0;

    bool operator==(const SeriesCurves&) const = default;
};

/// One curve of straight lines and Bézier curves, each of which takes the same time.
struct SegmentCurve {
    Point origin;    ///< The segments' points are measured from here,
    double unit = 1; ///< and in this unit.
    int bits = 0;    ///< There are 2^bits segments, and one more that only gives the end of the last.
    std::vector<shader::CurveSegment> segments;
};

using DeviceCurves = std::variant<SeriesCurves, std::shared_ptr<const SegmentCurve>>;

/// When the pen is down on each of some curves, and in which colours.
struct PenTable {
    std::vector<shader::PenInterval> intervals; ///< Those of each curve in order of time, one curve after another.
    std::vector<std::uint32_t> starts{0};       ///< The index of each curve's first interval, and then their total.
    std::uint32_t runs = 0;                     ///< See shader::PenInterval.
};

/// Upper bounds on the sizes of some curves, from which the number of their lines follows. Lengths are in pixels.
struct CurveSizes {
    /// The integral of the square root of the acceleration over a period, summed over all curves. Where the
    /// acceleration is a, a line with the tolerance e lasts for sqrt(8 e / a).
    double bending = 0;
    double most_bending = 0; ///< The same for any one curve.
    double length = 0;       ///< The length of all curves together.
    double most_length = 0;  ///< The same for any one curve.
    double corners = 0;      ///< The number of places at which a line must end, whatever the acceleration is.

    bool operator==(const CurveSizes&) const = default;
};

/// Lengths are in the pixels of the view that `centre` and `scale` give. The lines can be drawn in any view.
struct CurveCut {
    /// Up to so many lines in view keep the tolerance. Beyond that, all get coarser.
    static constexpr std::size_t most_lines = std::size_t{1} << 22;

    DeviceCurves curves;
    std::shared_ptr<const PenTable> pen;
    double pen_blend = 0; ///< How far the pen's colours have gone towards their later ones, from 0 to 1.
    Point centre;
    double scale = 1;
    Point half_region;    ///< What is further from the centre than this, along either axis, may be left out.
    double tolerance = 0; ///< The largest distance between the lines and the curves, compared at equal times.
    double longest = 0;   ///< The greatest length of a line.
    CurveSizes sizes;     ///< These size the buffers and divide the work.

    /// Upper bounds on the number of lines if all is in view: of all curves, and of any one.
    [[nodiscard]] double lines_at_most() const { return lines_for(sizes.bending, sizes.length); }
    [[nodiscard]] double lines_in_curve_at_most() const { return lines_for(sizes.most_bending, sizes.most_length); }
    bool operator==(const CurveCut&) const = default;

    /// An upper bound on the number of lines for curves of these sizes.
    [[nodiscard]] double lines_for(double bending, double length) const {
        // Halving makes up to twice as many lines as the best cut would, and a tree's deviations are a little too
        // large.
        constexpr double waste = 2.5;
        // Each of the pen's intervals may split a line.
        const double forced_ends = sizes.corners + static_cast<double>(pen->intervals.size());
        return waste * (bending / std::sqrt(8 * tolerance) + length / longest) + forced_ends;
    }
};

} // namespace epi
