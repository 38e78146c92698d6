// A part of a cubic is built from the positions and velocities at its two ends. A part of a conic is built from the
// conic's blossom (its polar form), which gives the control points of any interval.
//
// Joining is greedy. A stroke grows at its end for as long as another stroke has an end nearby, and then grows in the
// same way at its start. A grid whose cells are as wide as the largest gap finds the nearby ends.
#include "curve/cutting.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

namespace epi {
namespace {

Segment part_of_cubic(const Segment& cubic, double from, double to) {
    const double third = (to - from) / 3;
    const Point start = cubic.at(from);
    const Point end = cubic.at(to);
    return {.from = start,
            .to = end,
            .bend = {.first = start + cubic.velocity(from) * third,
                     .second = end - cubic.velocity(to) * third,
                     .weight = 1}};
}

/// A curved segment whose weight is not 1 is a conic that was raised to degree three, as in Pen::conic. This recovers
/// the conic, takes the part of it, and raises that part again.
Segment part_of_conic(const Segment& raised, double from, double to) {
    const double weight = (3 * raised.bend.weight - 1) / 2;
    // The conic's control point and its end are relative to its start.
    const Point control = (raised.bend.first - raised.from) * ((1 + 2 * weight) / (2 * weight));
    const Point chord = raised.to - raised.from;
    const auto blossom = [&](double a, double b) {
        const double control_weight = weight * (a * (1 - b) + b * (1 - a));
        const double total_weight = (1 - a) * (1 - b) + control_weight + a * b;
        return std::pair{raised.from + (control * control_weight + chord * (a * b)) / total_weight, total_weight};
    };
    const auto [start, start_weight] = blossom(from, from);
    const auto [inner, inner_weight] = blossom(from, to);
    const auto [end, end_weight] = blossom(to, to);
    const double part_weight = inner_weight / std::sqrt(start_weight * end_weight);
    const double fraction = 2 * part_weight / (1 + 2 * part_weight);
    return {.from = start,
            .to = end,
            .bend = {.first = mix(start, inner, fraction),
                     .second = mix(end, inner, fraction),
                     .weight = (1 + 2 * part_weight) / 3}};
}

/// Returns the unit vector that points into the stroke from its start or from its end.
Point inward_direction(const Stroke& stroke, bool from_end) {
    // A short chord is used, because the velocity at the very end may be zero.
    const Segment segment = stroke.segment(from_end ? stroke.segment_count() - 1 : 0);
    const Point chord = from_end ? segment.at(0.99) - segment.to : segment.at(0.01) - segment.from;
    return chord / std::max(length(chord), 1e-300);
}

/// The first or the last point of a stroke.
struct StrokeEndpoint {
    std::size_t stroke = 0;
    bool is_last = false;

    auto operator<=>(const StrokeEndpoint&) const = default;
};

/// Finds the endpoints of open strokes that lie near a point.
class EndpointGrid {
public:
    EndpointGrid(const std::vector<Stroke>& strokes, double gap) : strokes_(strokes), gap_(gap) {
        for (std::size_t index = 0; index < strokes.size(); ++index) {
            if (strokes[index].closed()) continue;
            for (const bool is_last : {false, true}) {
                const StrokeEndpoint endpoint{.stroke = index, .is_last = is_last};
                entries_.emplace_back(cell_of(position_of(endpoint)), endpoint);
            }
        }
        std::ranges::sort(entries_);
    }

    /// Returns the endpoint, of a stroke that is not yet used, at which `stroke` continues best.
    [[nodiscard]] std::optional<StrokeEndpoint> best_continuation(const Stroke& stroke,
                                                                  const std::vector<bool>& used) const {
        constexpr double distance_penalty = 8;
        const Point end = stroke.points.back();
        const Point heading = -inward_direction(stroke, true);
        const Cell centre = cell_of(end);
        std::optional<StrokeEndpoint> best;
        double best_score = -infinity;
        for (int column = 0; column < 3; ++column)
            for (int row = 0; row < 3; ++row)
                for (const Entry& entry : entries_in({centre.first + column - 1, centre.second + row - 1})) {
                    const StrokeEndpoint candidate = entry.second;
                    if (used[candidate.stroke]) continue;
                    const Stroke& other = strokes_[candidate.stroke];
                    const double distance_in_gaps = length(position_of(candidate) - end) / gap_;
                    if (distance_in_gaps > 1 || other.colour != stroke.colour) continue;
                    const double straightness = dot(heading, inward_direction(other, candidate.is_last));
                    const double score = straightness - distance_penalty * distance_in_gaps;
                    if (score > best_score) {
                        best = candidate;
                        best_score = score;
                    }
                }
        return best;
    }

private:
    /// A column and a row. They are whole numbers, but may be too large for an integer type.
    using Cell = std::pair<double, double>;
    using Entry = std::pair<Cell, StrokeEndpoint>;

    [[nodiscard]] Cell cell_of(Point z) const { return {std::floor(z.real() / gap_), std::floor(z.imag() / gap_)}; }

    [[nodiscard]] Point position_of(StrokeEndpoint endpoint) const {
        const std::vector<Point>& points = strokes_[endpoint.stroke].points;
        return endpoint.is_last ? points.back() : points.front();
    }

    /// Returns only the first few entries of a crowded cell, because thousands of strokes may meet in one point.
    [[nodiscard]] std::span<const Entry> entries_in(Cell cell) const {
        constexpr std::ptrdiff_t max_entries = 64;
        const auto first = std::ranges::lower_bound(entries_, Entry{cell, StrokeEndpoint{}});
        auto end = first;
        while (end != entries_.end() && end->first == cell && end - first < max_entries) ++end;
        return {first, end};
    }

    const std::vector<Stroke>& strokes_;
    double gap_;
    std::vector<Entry> entries_; ///< The endpoints, sorted by their cells.
};

/// Makes the stroke end at `to`. If only a rounding error is missing, it moves the end. Otherwise it adds a line.
void bridge_gap(Stroke& stroke, Point to, double max_gap) {
    constexpr double negligible_fraction = 1e-4;
    if (length(to - stroke.points.back()) < negligible_fraction * max_gap)
        stroke.points.back() = to;
    else
        stroke.extend(to);
}

} // namespace

Tangent tangent_at(const Stroke& stroke, double place) {
    const auto count = static_cast<double>(stroke.segment_count());
    if (stroke.closed()) place -= count * std::floor(place / count);
    const double clamped = std::clamp(place, 0.0, count);
    const double index = std::min(std::floor(clamped), count - 1);
    const double parameter = clamped - index;
    const Segment segment = stroke.segment(static_cast<std::size_t>(index));
    const Point velocity = segment.velocity(parameter);
    return {.position = segment.at(parameter) + velocity * (place - clamped), .velocity = velocity};
}

Segment part_of(const Segment& segment, double from, double to) {
    if (from == 0 && to == 1) return segment;
    Segment part;
    if (segment.straight())
        part = {.from = segment.at(from), .to = segment.at(to)};
    else if (segment.bend.weight == 1)
        part = part_of_cubic(segment, from, to);
    else
        part = part_of_conic(segment, from, to);
    // Rounding must not separate the part from the next segment.
    if (to == 1) part.to = segment.to;
    return part;
}

Stroke part_of(const Stroke& stroke, double from, double to) {
    const auto count = static_cast<std::int64_t>(stroke.segment_count());
    Stroke part{.colour = stroke.colour};
    for (auto index = static_cast<std::int64_t>(std::floor(from)); static_cast<double>(index) < to; ++index) {
        const auto start = static_cast<double>(index);
        const auto wrapped_index = static_cast<std::size_t>((index % count + count) % count);
        const Segment piece =
            part_of(stroke.segment(wrapped_index), std::max(0.0, from - start), std::min(1.0, to - start));
        if (part.points.empty()) part.extend(piece.from);
        part.extend(piece.to, piece.bend);
    }
    return part;
}

std::vector<double> flattening_places(const Stroke& stroke, double tolerance) {
    constexpr double max_steps = 4096;
    std::vector<double> places{0};
    for (std::size_t index = 0; index < stroke.segment_count(); ++index) {
        const double needed = std::ceil(std::sqrt(stroke.segment(index).bow() / tolerance));
        const int steps = needed > 1 ? static_cast<int>(std::min(needed, max_steps)) : 1;
        for (int step = 1; step <= steps; ++step)
            places.push_back(static_cast<double>(index) + static_cast<double>(step) / steps);
    }
    return places;
}

ArcLengthTable::ArcLengthTable(const Stroke& stroke) : distances_{0} {
    constexpr double relative_tolerance = 2e-6;
    places_ = flattening_places(stroke, relative_tolerance * stroke.bounds().size());
    Point previous = stroke.points.front();
    for (const double place : std::span(places_).subspan(1)) {
        const Point next = tangent_at(stroke, place).position;
        distances_.push_back(distances_.back() + epi::length(next - previous));
        previous = next;
    }
}

double ArcLengthTable::place_at(double distance) const {
    if (!(distance > 0)) return 0;
    if (!(distance < length())) return places_.back();
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(distances_, distance) - distances_.begin());
    const std::size_t before = after - 1;
    const double fraction = (distance - distances_[before]) / (distances_[after] - distances_[before]);
    return std::lerp(places_[before], places_[after], fraction);
}

std::vector<Stroke> dashes_of(const Stroke& stroke, std::span<const double> pattern, double offset) {
    const ArcLengthTable ruler(stroke);
    // A pattern with an odd number of lengths swaps its dashes and gaps, and repeats only after two rounds.
    const double period = 2 * std::accumulate(pattern.begin(), pattern.end(), 0.0);
    const double wrapped_offset = std::fmod(std::fmod(offset, period) + period, period);
    std::vector<Stroke> dashes;
    double start = -wrapped_offset;
    for (std::size_t index = 0; start < ruler.length(); ++index) {
        const double end = start + pattern[index % pattern.size()];
        const double from = ruler.place_at(start);
        const double to = ruler.place_at(end);
        const bool is_dash = index % 2 == 0;
        if (is_dash && from < to) dashes.push_back(part_of(stroke, from, to));
        start = end;
    }
    return dashes;
}

std::vector<Stroke> joined(std::vector<Stroke> strokes, double gap) {
    std::erase_if(strokes, [](const Stroke& stroke) { return stroke.points.size() < 2; });
    if (!(gap > 0) || !std::isfinite(gap)) return strokes;
    const EndpointGrid endpoints(strokes, gap);
    std::vector<bool> used(strokes.size());
    const auto grow_at_end = [&](Stroke& stroke) {
        while (!stroke.closed()) {
            const std::optional<StrokeEndpoint> endpoint = endpoints.best_continuation(stroke, used);
            if (!endpoint) return;
            used[endpoint->stroke] = true;
            Stroke next = strokes[endpoint->stroke];
            if (endpoint->is_last) next.reverse();
            bridge_gap(stroke, next.points.front(), gap);
            for (std::size_t i = 0; i < next.segment_count(); ++i)
                stroke.extend(next.points[i + 1], next.segment(i).bend);
        }
    };

    std::vector<Stroke> result;
    for (std::size_t first = 0; first < strokes.size(); ++first) {
        if (used[first]) continue;
        used[first] = true;
        Stroke stroke = strokes[first];
        if (!stroke.closed()) {
            grow_at_end(stroke);
            stroke.reverse();
            grow_at_end(stroke);
            stroke.reverse();
        }
        // The ends of a tiny stroke are always near each other, so that does not make it a loop.
        const bool ends_are_near = length(stroke.points.back() - stroke.points.front()) <= gap;
        if (ends_are_near && stroke.bounds().size() > 2 * gap) bridge_gap(stroke, stroke.points.front(), gap);
        result.push_back(std::move(stroke));
    }
    return result;
}

} // namespace epi
