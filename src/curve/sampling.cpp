#include "curve/sampling.hpp"

#include "curve/segment_ruler.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

double segment_length(const Stroke& stroke, std::size_t index) {
    const Segment segment = stroke.segment(index);
    if (!segment.straight()) return SegmentRuler(segment).total();
    if (stroke.in_space()) return length(stroke.point3(index + 1) - stroke.point3(index));
    return length(segment.to - segment.from);
}

/// Places evenly spaced samples on the segments of one path.
class PathSampler {
public:
    PathSampler(const Stroke& path, std::size_t count) : path_(path), count_(count), distances_(path.points.size()) {
        constexpr std::size_t segments_in_task = 1024;
        parallel_each(path.segment_count(), segments_in_task,
                      [&](std::size_t index) { distances_[index + 1] = segment_length(path, index); });
        std::partial_sum(distances_.begin(), distances_.end(), distances_.begin());
    }

    /// The distance along the path to one of its own points.
    [[nodiscard]] double distance_to_point(std::size_t index) const { return distances_[index]; }
    [[nodiscard]] double total() const { return distances_.back(); }

    /// Writes the samples from `first` up to `end`. Several threads may write different runs.
    void sample(std::size_t first, std::size_t end, Samples& samples) const {
        const auto next_point = std::ranges::upper_bound(distances_, distance_to_sample(first));
        auto segment = static_cast<std::size_t>(next_point - distances_.begin()) - 1;
        for (; first < end && segment < path_.segment_count(); ++segment) {
            std::size_t last = first;
            while (last < end && distance_to_sample(last) < distances_[segment + 1]) ++last;
            if (last > first) sample_segment(segment, first, last, samples);
            first = last;
        }
        // Only a path with no length leaves samples over.
        std::fill_n(samples.points.data() + first, end - first, path_.points.back());
        if (path_.in_space()) std::fill_n(samples.heights.data() + first, end - first, path_.heights.back());
    }

private:
    [[nodiscard]] double distance_to_sample(std::size_t index) const {
        return total() * (static_cast<double>(index) / static_cast<double>(count_));
    }

    void sample_segment(std::size_t index, std::size_t first, std::size_t end, Samples& samples) const {
        const Segment segment = path_.segment(index);
        const double start = distances_[index];
        if (!segment.straight()) {
            const std::span points(&samples.points[first], end - first);
            SegmentRuler(segment).sample(distance_to_sample(first) - start, distance_to_sample(1), points);
            return;
        }
        const double whole = distances_[index + 1] - start;
        const auto share_of = [&](std::size_t sample) { return (distance_to_sample(sample) - start) / whole; };
        for (std::size_t sample = first; sample < end; ++sample)
            samples.points[sample] = mix(segment.from, segment.to, share_of(sample));
        if (!path_.in_space()) return;
        for (std::size_t sample = first; sample < end; ++sample)
            samples.heights[sample] = std::lerp(path_.heights[index], path_.heights[index + 1], share_of(sample));
    }

    const Stroke& path_;
    std::size_t count_;
    std::vector<double> distances_;
};

} // namespace

double arc_length(const Stroke& stroke) {
    double total = 0;
    for (std::size_t index = 0; index < stroke.segment_count(); ++index) total += segment_length(stroke, index);
    return total;
}

Samples sample_by_length(const Tour& tour, std::size_t count, const Cancellation& cancellation) {
    const PathSampler sampler(tour.path, count);
    Samples samples{.points = large_vector<Point>(count), .end = tour.path.points.back()};
    if (tour.path.in_space()) samples.heights.resize(count);
    parallel_for(count, light_grain / 2, [&](std::size_t first, std::size_t end) {
        cancellation.check();
        sampler.sample(first, end, samples);
    });
    for (const Tour::Run& run : tour.runs) {
        const double begin = sampler.distance_to_point(run.first);
        const double end = sampler.distance_to_point(run.last);
        if (end > begin)
            samples.pen.push_back(
                {.begin = begin / sampler.total(), .end = end / sampler.total(), .colour = run.colour});
    }
    return samples;
}

Samples input_points(std::span<const Stroke> strokes, bool listed) {
    const bool is_lone = strokes.size() == 1;
    Samples samples;
    for (const Stroke& stroke : strokes) {
        const std::ptrdiff_t repeats = is_lone && !listed && stroke.closed() ? 1 : 0;
        const std::size_t first = samples.points.size();
        samples.points.insert(samples.points.end(), stroke.points.begin(), stroke.points.end() - repeats);
        if (stroke.in_space())
            samples.heights.insert(samples.heights.end(), stroke.heights.begin(), stroke.heights.end() - repeats);
        // A lone stroke is drawn all the way round. Between strokes, the pen is up for one step.
        const std::size_t last = samples.points.size() - (is_lone ? 0 : 1);
        samples.pen.push_back(
            {.begin = static_cast<double>(first), .end = static_cast<double>(last), .colour = stroke.colour});
    }
    for (PenSpan& span : samples.pen) {
        span.begin /= static_cast<double>(samples.points.size());
        span.end /= static_cast<double>(samples.points.size());
    }
    samples.end = samples.points.front();
    return samples;
}

} // namespace epi
