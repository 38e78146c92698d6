// Decides whether a device can draw the curves of a series from splines in floats, and with how many control points.
// stages/curve_table.hpp describes those splines.
#pragma once

#include "base/cancellation.hpp"
#include "draw/curve_cut.hpp"
#include "trail/table_plan.hpp"

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace epi {

/// A summary of a series by octaves of frequency. It is made once, and then answers for any N and any zoom at once.
class SplineSurvey {
public:
    /// The splines of all curves together have at most 2 to this power control points, which fill 128 MiB.
    static constexpr int most_bits = 24;

    /// `morph_target` may be null. Otherwise, the answers hold for every blend.
    SplineSurvey(std::shared_ptr<const Series> whole, std::shared_ptr<const Series> morph_target,
                 const Cancellation& cancellation);

    /// Returns the base-2 logarithm of the fewest control points with which each spline stays within `tolerance` pixels
    /// of the sum of its curve's first `count` terms. `scale` is in pixels to the unit. It returns nothing if floats
    /// are too coarse, if the splines would be too large, or if two terms of a curve share a frequency.
    [[nodiscard]] std::optional<int> bits_for(std::size_t count, double scale, double tolerance) const;
    /// The sizes of those splines.
    [[nodiscard]] CurveSizes sizes(std::size_t count, int bits, double scale) const;

    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target;

private:
    /// The terms of one octave. Lengths are in `unit_`s, and each `most_` field is the largest value of any curve.
    struct Octave {
        double most_radii = 0;
        double squared_speeds = 0;
        double most_squared_speeds = 0;
        double squared_accelerations = 0;
        double most_squared_accelerations = 0;

        void merge(const Octave& other);
    };
    using Spectrum = std::array<Octave, Octaves::count>;

    struct Summary {
        std::vector<Spectrum> prefixes; ///< Entry n has the first 2^n terms of each curve.
        double rounding_error = 0;
        bool repeats_frequency = false;

        void merge(const Summary& other);
    };

    void add_curve(std::size_t curve, Point origin, Summary& summary) const;
    [[nodiscard]] const Spectrum& spectrum_of(std::size_t count) const;

    double unit_ = 0; ///< About the largest radius. Dividing by it keeps squares within the range of a double.
    int most_curve_bits_;
    Summary summary_;
};

} // namespace epi
