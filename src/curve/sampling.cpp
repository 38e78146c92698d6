#include "curve/sampling.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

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

    /// Newton's method, kept inside a bracket because the speed may fall to zero.
    double parameter_at(double distance) {
        seek(distance);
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

    /// Fills `points` from `distance` on, `step` apart. Between two knots the parameter is a smooth function of the
    /// distance, so where points are dense, five exact values give it for many.
    void sample(double distance, double step, std::span<Point> points) {
        constexpr std::size_t shortest_run = 16;
        const auto distance_of = [&](std::size_t index) { return distance + step * static_cast<double>(index); };
        double run = 256;
        for (std::size_t done = 0; done < points.size();) {
            seek(distance_of(done));
            const double to_knot = std::max(0.0, along_.at(knot_ + 1) - distance_of(done)) / step + 1;
            const auto count =
                static_cast<std::size_t>(std::min({run, to_knot, static_cast<double>(points.size() - done)}));
            if (count >= shortest_run) {
                const double roughness = interpolate(distance_of(done), step, points.subspan(done, count));
                if (roughness <= 1) done += count;
                if (roughness > 1 || count == static_cast<std::size_t>(run))
                    run = static_cast<double>(count) * std::min(2.0, 0.8 / std::sqrt(std::sqrt(roughness)));
                continue;
            }
            const bool rough = run < shortest_run;
            for (const std::size_t end = std::min(points.size(), done + (rough ? 4 * shortest_run : count)); done < end;
                 ++done)
                points[done] = segment_.at(parameter_at(distance_of(done)));
            run = std::max<double>(run, shortest_run);
        }
    }

private:
    static constexpr std::size_t knots = 16;
    static double parameter_of(std::size_t knot) { return static_cast<double>(knot) / knots; }

    void seek(double distance) {
        while (knot_ > 0 && along_.at(knot_) > distance) --knot_;
        while (knot_ + 1 < knots && along_.at(knot_ + 1) <= distance) ++knot_;
    }

    /// By Newton's forward differences. Gives the last of them as a share of what is allowed; above 1, nothing is done.
    double interpolate(double distance, double step, std::span<Point> points) {
        constexpr double allowed = 1e-9; // which leaves an error near 1e-12 of the segment, and only along it
        const double quarter = static_cast<double>(points.size() - 1) / 4;
        std::array<double, 5> d{};
        for (std::size_t j = 0; j < d.size(); ++j)
            d.at(j) = parameter_at(distance + step * quarter * static_cast<double>(j));
        for (std::size_t order = 1; order < d.size(); ++order)
            for (std::size_t j = d.size() - 1; j >= order; --j)
                d.at(j) = (d.at(j) - d.at(j - 1)) / static_cast<double>(order);
        const double roughness = 24 * std::abs(d[4]) / allowed;
        for (std::size_t i = 0; i < points.size() && roughness <= 1; ++i) {
            const double x = static_cast<double>(i) * (1 / quarter);
            points[i] = segment_.at(d[0] + x * (d[1] + (x - 1) * (d[2] + (x - 2) * (d[3] + (x - 3) * d[4]))));
        }
        return roughness;
    }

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

Samples sample_by_length(const Tour& tour, std::size_t count, const Cancellation& cancellation) {
    const Stroke& path = tour.path;
    std::vector<double> along(path.points.size());
    parallel_each(path.segment_count(), 1024,
                  [&](std::size_t index) { along[index + 1] = arc_length(path.segment(index)); });
    std::partial_sum(along.begin(), along.end(), along.begin());
    const double total = along.back();

    Samples samples{.points = large_vector<Point>(count), .end = path.points.back(), .pen = {}};
    const auto distance_of = [&](std::size_t p) {
        return total * (static_cast<double>(p) / static_cast<double>(count));
    };
    parallel_for(count, light_grain / 2, [&](std::size_t first, std::size_t end) {
        cancellation.check();
        auto next = std::ranges::upper_bound(along, distance_of(first));
        for (std::size_t last = first; first < end && next != along.end(); first = last, ++next) {
            while (last < end && distance_of(last) < *next) ++last;
            if (last == first) continue;
            const Segment piece = path.segment(static_cast<std::size_t>(next - along.begin()) - 1);
            if (piece.straight())
                for (std::size_t p = first; p < last; ++p)
                    samples.points[p] = mix(piece.from, piece.to, (distance_of(p) - next[-1]) / (*next - next[-1]));
            else
                Ruler(piece).sample(distance_of(first) - next[-1], distance_of(1),
                                    {&samples.points[first], last - first});
        }
        std::fill_n(samples.points.data() + first, end - first, samples.end);
    });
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
