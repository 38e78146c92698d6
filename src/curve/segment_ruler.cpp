// A Bézier curve's arc length has no closed form. The ruler integrates the speed between 16 evenly spaced knots by
// Gauss-Legendre quadrature, and inverts that integral by Newton's method. Solving for each of millions of samples
// would be slow. But between two knots the parameter is a smooth function of the distance, so five solved values give a
// polynomial that serves a whole run of samples. The run's length adapts to the polynomial's estimated error.

#include "curve/segment_ruler.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

SegmentRuler::SegmentRuler(const Segment& segment) : segment_(segment) {
    const Point first = segment.bend.first - segment.from;
    const Point second = segment.bend.second - segment.from;
    velocity_ = {3.0 * first, 6.0 * (second - 2.0 * first), 3.0 * (segment.to - segment.from + 3.0 * (first - second))};
    for (std::size_t knot = 0; knot < knot_count; ++knot)
        knot_distances_.at(knot + 1) =
            knot_distances_.at(knot) + length_between(parameter_of(knot), parameter_of(knot + 1));
}

inline double SegmentRuler::speed_at(double u) const {
    return length(segment_.bend.weight == 1 ? velocity_[0] + u * (velocity_[1] + u * velocity_[2])
                                            : segment_.velocity(u));
}

double SegmentRuler::length_between(double from, double to) const {
    // These are the nodes and weights of the three-point rule.
    const double middle = (from + to) / 2;
    const double offset = (to - from) / 2 * std::sqrt(0.6);
    return (to - from) / 18 * (5 * speed_at(middle - offset) + 8 * speed_at(middle) + 5 * speed_at(middle + offset));
}

void SegmentRuler::seek(double distance) {
    while (knot_ > 0 && knot_distances_.at(knot_) > distance) --knot_;
    while (knot_ + 1 < knot_count && knot_distances_.at(knot_ + 1) <= distance) ++knot_;
}

double SegmentRuler::parameter_at(double distance) {
    constexpr int most_rounds = 48;
    constexpr double last_step = 1e-7; // The next step would be about the square of this one.
    seek(distance);
    const double start = parameter_of(knot_);
    // The speed may fall to zero, so Newton's steps are kept inside a bracket.
    double low = start;
    double high = parameter_of(knot_ + 1);
    double u = last_speed_ > 0 ? last_parameter_ + (distance - last_distance_) / last_speed_ : low;
    for (int round = 0; round < most_rounds; ++round) {
        if (!(u >= low && u <= high)) u = (low + high) / 2;
        const double excess = knot_distances_.at(knot_) + length_between(start, u) - distance;
        if (excess > 0)
            high = u;
        else
            low = u;
        last_speed_ = speed_at(u);
        const double step = excess == 0 ? 0 : excess / last_speed_;
        u -= step;
        if (std::abs(step) < last_step) break;
    }
    last_parameter_ = u >= 0 && u <= 1 ? u : (low + high) / 2;
    last_distance_ = distance;
    return last_parameter_;
}

double SegmentRuler::interpolate(double distance, double step, std::span<Point> points) {
    // This fourth difference leaves an error near 1e-12 of the segment, and only along it.
    constexpr double allowed_difference = 1e-9;
    const double node_spacing = static_cast<double>(points.size() - 1) / 4;
    // The five solved parameters are replaced by the coefficients of Newton's forward-difference form.
    std::array<double, 5> d{};
    for (std::size_t j = 0; j < d.size(); ++j)
        d.at(j) = parameter_at(distance + step * node_spacing * static_cast<double>(j));
    for (std::size_t order = 1; order < d.size(); ++order)
        for (std::size_t j = d.size() - 1; j >= order; --j)
            d.at(j) = (d.at(j) - d.at(j - 1)) / static_cast<double>(order);
    const double error = 24 * std::abs(d[4]) / allowed_difference;
    if (!(error <= 1)) return error;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double x = static_cast<double>(i) * (1 / node_spacing);
        points[i] = segment_.at(d[0] + x * (d[1] + (x - 1) * (d[2] + (x - 2) * (d[3] + (x - 3) * d[4]))));
    }
    return error;
}

void SegmentRuler::sample(double distance, double step, std::span<Point> points) {
    constexpr std::size_t shortest_run = 16;
    constexpr std::size_t solved_before_retry = 4 * shortest_run;
    const auto distance_of = [&](std::size_t index) { return distance + step * static_cast<double>(index); };
    double run = 256;
    std::size_t done = 0;
    while (done < points.size()) {
        seek(distance_of(done));
        const double before_knot = std::max(0.0, knot_distances_.at(knot_ + 1) - distance_of(done)) / step + 1;
        const auto remaining = static_cast<double>(points.size() - done);
        const auto count = static_cast<std::size_t>(std::min({run, before_knot, remaining}));
        if (count >= shortest_run) {
            const double error = interpolate(distance_of(done), step, points.subspan(done, count));
            if (error <= 1) done += count;
            // The error grows with the fourth power of the run's length.
            if (error > 1 || count == static_cast<std::size_t>(run))
                run = static_cast<double>(count) * std::min(2.0, 0.8 / std::sqrt(std::sqrt(error)));
            continue;
        }
        const bool too_rough = run < shortest_run;
        const std::size_t end = std::min(points.size(), done + (too_rough ? solved_before_retry : count));
        for (; done < end; ++done) points[done] = segment_.at(parameter_at(distance_of(done)));
        run = std::max<double>(run, shortest_run);
    }
}

} // namespace epi
