// Measures distances along a curved segment, and finds the points at given distances.
#pragma once

#include "curve/stroke.hpp"

#include <array>
#include <span>

namespace epi {

/// Converts between a curved segment's parameter and the distance along it. It is fastest when distances are asked for
/// in order, because each search starts from the last answer.
class SegmentRuler {
public:
    explicit SegmentRuler(const Segment& segment);

    /// The length of the whole segment.
    [[nodiscard]] double total() const { return knot_distances_.back(); }

    /// Fills `points` with the points at `distance`, `distance + step`, and so on.
    void sample(double distance, double step, std::span<Point> points);

private:
    static constexpr std::size_t knot_count = 16;

    static double parameter_of(std::size_t knot) { return static_cast<double>(knot) / knot_count; }
    [[nodiscard]] double speed_at(double u) const;
    /// The length of the segment between two values of its parameter.
    [[nodiscard]] double length_between(double from, double to) const;
    /// Moves `knot_` to the last knot at or before `distance`.
    void seek(double distance);
    double parameter_at(double distance);
    /// Tries to fill `points` by interpolation. Returns the estimated error as a multiple of the allowed one. If that
    /// is above 1, nothing was written.
    double interpolate(double distance, double step, std::span<Point> points);

    Segment segment_;
    std::array<Point, 3> velocity_; ///< The coefficients of a cubic's velocity, from the constant one up.
    std::array<double, knot_count + 1> knot_distances_{};
    std::size_t knot_ = 0;
    double last_parameter_ = 0;
    double last_distance_ = 0;
    double last_speed_ = 0;
};

} // namespace epi
