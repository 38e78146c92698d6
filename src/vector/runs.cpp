// The visible runs of a contour are found in three steps.
//
// 1. The flattened contour is sampled about once a pixel with EdgeVisibility. Where the result changes between two
//    samples, bisection finds the point of the change.
// 2. Very short gaps are closed and very short runs are dropped, because the test is unreliable at crossings and at
//    sharp corners.
// 3. Each end of a run is moved to the point where the exact curve crosses another one, which Newton's method finds.
//    Lines that meet in the picture then meet exactly at any zoom.
#include "vector/runs.hpp"
#include "base/limits.hpp"
#include "curve/cutting.hpp"
#include "vector/edge_visibility.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr double max_sample_spacing = 1e-3;
/// A small figure is sampled more finely, so that this many samples fit across it.
constexpr double min_samples_across_figure = 24;
constexpr double max_samples_per_edge = 1e5;
constexpr int visibility_bisection_steps = 8;
/// Threads share the counter of work, so each updates it only once in this many edges.
constexpr std::uint32_t edges_per_work_update = 64;

/// A point on the flattened contour.
struct ContourPoint {
    double index = 0;    ///< The index of an edge, plus the fraction of the way along it.
    double distance = 0; ///< The arc length from the start of the contour.
};

/// A visible part of the flattened contour.
struct FlatRun {
    ContourPoint from;
    ContourPoint to;
    Colour colour; ///< The colour at the first visible sample.

    [[nodiscard]] double length() const { return to.distance - from.distance; }
};

/// A part of an edge, as fractions of the way along it.
struct EdgeInterval {
    double low = 0;
    double high = 1;

    [[nodiscard]] bool empty() const { return !(low < high); }
};

/// Returns the part of an edge that lies safely inside the tile tree, by Liang-Barsky clipping.
EdgeInterval part_inside_tree(Point from, Point to) {
    constexpr double limit = TileTree::half_size - 0.005;
    EdgeInterval part;
    const Point along = to - from;
    for (const auto& [start, change] : {std::pair{from.real(), along.real()}, {from.imag(), along.imag()}}) {
        if (change == 0) {
            if (std::abs(start) > limit) return {.low = 1, .high = 0};
            continue;
        }
        part.low = std::max(part.low, (-std::copysign(limit, change) - start) / change);
        part.high = std::min(part.high, (std::copysign(limit, change) - start) / change);
    }
    return part;
}

/// Finds where two curves cross by Newton's method, starting from a parameter on each. Returns the parameter on the
/// first curve, or nothing if the curves are almost parallel or the iteration does not converge.
std::optional<double> solve_crossing(const Stroke& one, double parameter, const Stroke& other, double other_parameter) {
    constexpr int max_iterations = 16;
    constexpr double max_parameter = 1e9;
    constexpr double min_sine = 1e-3;
    constexpr double converged_gap = 1e-15;
    for (int iteration = 0; iteration < max_iterations; ++iteration) {
        if (!(std::abs(parameter) + std::abs(other_parameter) < max_parameter)) break;
        const Tangent a = tangent_at(one, parameter);
        const Tangent b = tangent_at(other, other_parameter);
        const Point gap = b.position - a.position;
        const double determinant = cross(a.velocity, b.velocity);
        if (!(std::abs(determinant) > min_sine * length(a.velocity) * length(b.velocity))) break;
        if (length(gap) < converged_gap) return parameter;
        parameter += cross(gap, b.velocity) / determinant;
        other_parameter += cross(gap, a.velocity) / determinant;
    }
    return std::nullopt;
}

class RunFinder {
public:
    RunFinder(const Figures& figures, const TileTree& tree, std::uint32_t contour, std::atomic<std::size_t>& total_work)
        : figures_(figures), tree_(tree), contour_(figures.contours[contour]), figure_(figures.all[contour_.figure]),
          visibility_(figures, tree, contour), total_work_(total_work) {}

    std::vector<VisibleRun> find() {
        sample_contour();
        close_short_gaps();
        drop_short_runs();
        return exact_runs();
    }

private:
    [[nodiscard]] ContourPoint contour_start() const {
        return {.index = static_cast<double>(contour_.first_vertex), .distance = 0};
    }
    /// The distance is right only after all edges have been sampled.
    [[nodiscard]] ContourPoint contour_end() const {
        return {.index = static_cast<double>(contour_.last_vertex), .distance = length_};
    }
    [[nodiscard]] bool touches_start(const FlatRun& run) const { return run.from.index == contour_.first_vertex; }
    [[nodiscard]] bool touches_end(const FlatRun& run) const { return run.to.index == contour_.last_vertex; }
    [[nodiscard]] std::uint32_t edge_at(double index) const {
        return std::min(static_cast<std::uint32_t>(index), contour_.last_vertex - 1);
    }
    /// Gaps and runs that are shorter than this are taken to be errors of the visibility test.
    [[nodiscard]] double noise_length() const { return 4 * figure_.resolution(); }

    std::optional<Colour> colour_at(double index) {
        const std::uint32_t edge = edge_at(index);
        return visibility_.visible_colour(edge, index - edge);
    }

    /// Tests the next point along the contour, and starts or ends a run if the visibility has changed.
    void sample(ContourPoint point) {
        const auto colour = colour_at(point.index);
        if (!previous_) {
            if (colour) runs_.push_back({.from = contour_start(), .colour = *colour});
        } else if (colour.has_value() != previous_visible_) {
            ContourPoint before = *previous_;
            ContourPoint after = point;
            for (int step = 0; step < visibility_bisection_steps; ++step) {
                const ContourPoint middle{.index = (before.index + after.index) / 2,
                                          .distance = (before.distance + after.distance) / 2};
                if (colour_at(middle.index).has_value() == previous_visible_)
                    before = middle;
                else
                    after = middle;
            }
            if (colour)
                runs_.push_back({.from = after, .colour = *colour});
            else
                runs_.back().to = before;
        }
        previous_ = point;
        previous_visible_ = colour.has_value();
    }

    void sample_edge(std::uint32_t edge, double spacing) {
        const Point from = figures_.vertices[edge].position;
        const Point to = figures_.vertices[edge + 1].position;
        const double edge_length = length(to - from);
        const auto sample_at = [&](double fraction) {
            sample({.index = edge + fraction, .distance = length_ + fraction * edge_length});
        };
        const EdgeInterval part = part_inside_tree(from, to);
        const bool is_first_or_last = !previous_ || edge + 1 == contour_.last_vertex;
        const bool sample_is_due = is_first_or_last || length_ + edge_length - previous_->distance >= spacing;
        if (part.empty()) {
            // One sample outside the tree is enough to end a run.
            if (previous_visible_ || !previous_) sample_at(0.5);
        } else if (edge_length > 0 && sample_is_due) {
            const double wanted = std::ceil(edge_length * (part.high - part.low) / spacing);
            const int count = static_cast<int>(std::clamp(wanted, 1.0, max_samples_per_edge));
            // Extra samples go just inside the ends of the contour, and where it enters or leaves the tree.
            const double inset = 0.01 / count;
            if (!previous_ || part.low > 0) sample_at(std::lerp(part.low, part.high, inset));
            for (int i = 0; i < count; ++i) sample_at(std::lerp(part.low, part.high, (i + 0.5) / count));
            if (is_first_or_last || part.high < 1) sample_at(std::lerp(part.high, part.low, inset));
        }
        length_ += edge_length;
    }

    void sample_contour() {
        const double spacing = std::min(max_sample_spacing, figure_.size / min_samples_across_figure);
        for (std::uint32_t edge = contour_.first_vertex; edge < contour_.last_vertex; ++edge) {
            sample_edge(edge, spacing);
            if (edge % edges_per_work_update == 0 || edge + 1 == contour_.last_vertex) {
                total_work_ += visibility_.take_work();
                if (total_work_ > limits::hidden_line_effort) throw PaintingTooComplex();
            }
        }
        if (previous_visible_) runs_.back().to = contour_end();
    }

    void close_short_gaps() {
        std::vector<FlatRun> merged;
        for (const FlatRun& run : runs_) {
            if (!merged.empty() && run.from.distance - merged.back().to.distance < noise_length())
                merged.back().to = run.to;
            else
                merged.push_back(run);
        }
        runs_ = std::move(merged);
        if (runs_.empty() || !contour_.curve->closed()) return;
        const double gap_across_start = runs_.front().from.distance + length_ - runs_.back().to.distance;
        if (gap_across_start < noise_length()) {
            runs_.front().from = contour_start();
            runs_.back().to = contour_end();
        }
    }

    void drop_short_runs() {
        // On a closed contour, the first and last runs may be two parts of one run.
        const bool wraps =
            runs_.size() > 1 && touches_start(runs_.front()) && touches_end(runs_.back()) && contour_.curve->closed();
        const double wrapped_length = wraps ? runs_.front().length() + runs_.back().length() : 0;
        const double min_length = std::min(noise_length(), length_ / 2);
        std::erase_if(runs_, [&](const FlatRun& run) {
            const bool is_wrapped = wraps && (touches_start(run) || touches_end(run));
            return (is_wrapped ? wrapped_length : run.length()) < min_length;
        });
    }

    std::vector<VisibleRun> exact_runs() {
        constexpr double near_middle = 0.49; // The exact middle of a symmetric shape is often a corner.
        const auto end_parameter = static_cast<double>(contour_.curve->segment_count());
        std::vector<VisibleRun> exact;
        for (const FlatRun& run : runs_) {
            const double from = touches_start(run) ? 0 : exact_parameter(run.from);
            const double to = touches_end(run) ? end_parameter : exact_parameter(run.to);
            const Colour colour = colour_at(std::lerp(run.from.index, run.to.index, near_middle)).value_or(run.colour);
            if (from < to)
                exact.push_back(
                    {.from = from, .to = to, .colour = colour, .whole = touches_start(run) && touches_end(run)});
        }
        const bool wraps =
            exact.size() > 1 && contour_.curve->closed() && exact.front().from == 0 && exact.back().to == end_parameter;
        if (wraps) {
            exact.front().from = exact.back().from - end_parameter;
            exact.pop_back();
        }
        return exact;
    }

    /// If `edge` passes close to `position`, returns the parameter at which its exact curve crosses this contour's.
    /// `estimate` is this contour's parameter at `position`.
    [[nodiscard]] std::optional<double> crossing_with(std::uint32_t edge, Point position, double estimate) const {
        const FlatVertex& from = figures_.vertices[edge];
        const FlatVertex& to = figures_.vertices[edge + 1];
        const Point along = to.position - from.position;
        if (along == Point()) return std::nullopt;
        const double fraction = std::clamp(dot(position - from.position, along) / dot(along, along), 0.0, 1.0);
        if (length(from.position + along * fraction - position) > 2 * figure_.resolution()) return std::nullopt;
        const Stroke& other = *figures_.contours[figures_.contour_of_edge[edge]].curve;
        return solve_crossing(*contour_.curve, estimate, other, std::lerp(from.parameter, to.parameter, fraction));
    }

    /// Returns the parameter on the exact curve for the end of a run. The first choice is the nearest crossing with
    /// another curve. The second is a nearby end of a segment, because shared edges begin there. The last is the
    /// point itself.
    [[nodiscard]] double exact_parameter(ContourPoint point) const {
        // These three distances are multiples of the figure's resolution.
        constexpr double segment_end_radius = 1.5;
        constexpr double segment_end_penalty = 2;
        constexpr double crossing_radius = 40;
        constexpr double max_parameter_change = 64;
        constexpr double integer_tolerance = 1e-9;

        const Stroke& curve = *contour_.curve;
        const std::uint32_t own_edge = edge_at(point.index);
        const FlatVertex& before = figures_.vertices[own_edge];
        const FlatVertex& after = figures_.vertices[own_edge + 1];
        const Point position = mix(before.position, after.position, point.index - own_edge);
        const double estimate = std::lerp(before.parameter, after.parameter, point.index - own_edge);
        const auto distance_to = [&](double parameter) {
            return length(tangent_at(curve, parameter).position - position);
        };

        const double resolution = figure_.resolution();
        double best = estimate;
        double distance_to_beat = crossing_radius * resolution;
        const double segment_end = std::round(estimate);
        if (distance_to(segment_end) < segment_end_radius * resolution) {
            best = segment_end;
            distance_to_beat = distance_to(segment_end) + segment_end_penalty * resolution;
        }

        const PaintedTile* const tile = tree_.tile_at(position);
        if (tile == nullptr) return best;
        for (const auto& entry : tile->entries) {
            // A clip's exact curves are in its other figure.
            if (figures_.all[entry.figure].kind == Figure::Kind::clip_area) continue;
            for (const std::uint32_t edge : tile->edges_of(entry)) {
                const bool is_same_or_adjacent = edge + 1 >= own_edge && edge <= own_edge + 1;
                if (is_same_or_adjacent) continue;
                const auto crossing = crossing_with(edge, position, estimate);
                if (!crossing) continue;
                const double distance = distance_to(*crossing);
                if (!(distance < distance_to_beat) || std::abs(*crossing - estimate) > max_parameter_change) continue;
                distance_to_beat = distance;
                const double rounded = std::round(*crossing);
                best = std::abs(*crossing - rounded) < integer_tolerance ? rounded : *crossing;
            }
        }
        const auto end_parameter = static_cast<double>(curve.segment_count());
        if (!curve.closed()) return std::clamp(best, 0.0, end_parameter);
        // Newton's method may have gone right round a closed curve.
        const double whole_turns = std::round((best - estimate) / end_parameter);
        return best - end_parameter * whole_turns;
    }

    const Figures& figures_;
    const TileTree& tree_;
    const FlatContour& contour_;
    const Figure& figure_;
    EdgeVisibility visibility_;
    std::atomic<std::size_t>& total_work_;
    std::vector<FlatRun> runs_;
    std::optional<ContourPoint> previous_; ///< The latest sample.
    bool previous_visible_ = false;
    double length_ = 0; ///< The total length of the edges that have been sampled.
};

} // namespace

std::vector<VisibleRun> visible_runs(const Figures& figures, const TileTree& tree, std::uint32_t contour,
                                     std::atomic<std::size_t>& total_work) {
    return RunFinder(figures, tree, contour, total_work).find();
}

} // namespace epi
