#include "curve/sampling.hpp"

#include <array>
#include <cmath>
#include <optional>

namespace epi {
namespace {

/// Converts between a curved segment's parameter and the length along it.
class Ruler {
public:
    explicit Ruler(const Segment& segment) : segment_(segment) {
        for (std::size_t knot = 0; knot < knots; ++knot)
            along_.at(knot + 1) = along_.at(knot) + between(parameter_of(knot), parameter_of(knot + 1));
    }

    [[nodiscard]] double total() const { return along_.back(); }

    /// Newton's method, kept inside a bracket because the speed may fall to zero. Distances must not decrease.
    double parameter_at(double distance) {
        while (knot_ + 1 < knots && along_.at(knot_ + 1) <= distance) ++knot_;
        const double start = parameter_of(knot_);
        double low = start;
        double high = parameter_of(knot_ + 1);
        double u = speed_ > 0 ? last_u_ + (distance - last_distance_) / speed_ : low;
        for (int round = 0; round < 48; ++round) {
            if (!(u >= low && u <= high)) u = (low + high) / 2;
            const double excess = along_.at(knot_) + between(start, u) - distance;
            (excess > 0 ? high : low) = u;
            speed_ = length(segment_.velocity(u));
            const double step = excess == 0 ? 0 : excess / speed_;
            u -= step;
            if (std::abs(step) < 1e-7) break; // the next step would be about the square of this one
        }
        last_u_ = u >= 0 && u <= 1 ? u : (low + high) / 2;
        last_distance_ = distance;
        return last_u_;
    }

private:
    static constexpr std::size_t knots = 16;
    static double parameter_of(std::size_t knot) { return static_cast<double>(knot) / knots; }

    /// Three-point Gauss-Legendre quadrature of the speed.
    [[nodiscard]] double between(double from, double to) const {
        const double middle = (from + to) / 2;
        const double offset = (to - from) / 2 * std::sqrt(0.6);
        const auto speed = [this](double u) { return length(segment_.velocity(u)); };
        return (to - from) / 18 * (5 * speed(middle - offset) + 8 * speed(middle) + 5 * speed(middle + offset));
    }

    Segment segment_;
    std::array<double, knots + 1> along_{};
    std::size_t knot_ = 0;
    double last_u_ = 0;
    double last_distance_ = 0;
    double speed_ = 0;
};

} // namespace

double arc_length(const Segment& segment) {
    return segment.straight() ? length(segment.to - segment.from) : Ruler(segment).total();
}

double arc_length(const Stroke& stroke) {
    double total = 0;
    for (std::size_t index = 0; index < stroke.segment_count(); ++index) total += arc_length(stroke.segment(index));
    return total;
}

Samples sample_by_length(const Tour& tour, std::size_t count, const Progress& progress) {
    const Stroke& path = tour.path;
    std::vector<double> along(path.points.size());
    for (std::size_t index = 0; index < path.segment_count(); ++index)
        along[index + 1] = along[index] + arc_length(path.segment(index));
    const double total = along.back();

    Samples samples{.points = {}, .end = path.points.back(), .pen = {}};
    samples.points.reserve(count);
    const auto next_distance = [&] {
        return total * (static_cast<double>(samples.points.size()) / static_cast<double>(count));
    };
    for (std::size_t index = 0; index < path.segment_count(); ++index) {
        if (next_distance() >= along[index + 1]) continue;
        progress.check();
        const Segment piece = path.segment(index);
        std::optional<Ruler> ruler;
        if (!piece.straight()) ruler.emplace(piece);
        while (samples.points.size() < count && next_distance() < along[index + 1]) {
            const double distance = next_distance() - along[index];
            samples.points.push_back(
                piece.at(ruler ? ruler->parameter_at(distance) : distance / (along[index + 1] - along[index])));
        }
    }
    samples.points.resize(count, samples.end);
    for (const Tour::Run& run : tour.runs)
        if (along[run.last] > along[run.first])
            samples.pen.push_back({along[run.first] / total, along[run.last] / total, run.colour});
    return samples;
}

Samples own_points(std::span<const Stroke> strokes, bool listed) {
    Samples samples;
    for (const Stroke& stroke : strokes) {
        const bool drop_repeat = !listed && stroke.closed() && strokes.size() == 1;
        const auto begin = static_cast<double>(samples.points.size());
        samples.points.insert(samples.points.end(), stroke.points.begin(), stroke.points.end() - (drop_repeat ? 1 : 0));
        // A lone stroke is interpolated all the way round.
        const auto end = static_cast<double>(samples.points.size() - (strokes.size() == 1 ? 0 : 1));
        samples.pen.push_back({begin, end, stroke.colour});
    }
    for (PenSpan& span : samples.pen) {
        span.begin /= static_cast<double>(samples.points.size());
        span.end /= static_cast<double>(samples.points.size());
    }
    samples.end = samples.points.front();
    return samples;
}

} // namespace epi
