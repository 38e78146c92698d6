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
    return {start, end, {start + cubic.velocity(from) * third, end - cubic.velocity(to) * third, 1}};
}

/// Every other weight is that of a conic raised to degree three, so the part is taken of the conic itself.
Segment part_of_conic(const Segment& raised, double from, double to) {
    const double weight = (3 * raised.bend.weight - 1) / 2;
    const Point corner = (raised.bend.first - raised.from) * ((1 + 2 * weight) / (2 * weight));
    const auto blossom = [&](double a, double b) {
        const double middle = weight * (a * (1 - b) + b * (1 - a));
        const double total = (1 - a) * (1 - b) + middle + a * b;
        return std::pair{raised.from + (corner * middle + (raised.to - raised.from) * (a * b)) / total, total};
    };
    const auto [start, start_weight] = blossom(from, from);
    const auto [inner, inner_weight] = blossom(from, to);
    const auto [end, end_weight] = blossom(to, to);
    const double conic = inner_weight / std::sqrt(start_weight * end_weight);
    const double pull = 2 * conic / (1 + 2 * conic);
    return {start, end, {mix(start, inner, pull), mix(end, inner, pull), (1 + 2 * conic) / 3}};
}

/// Into the stroke from one of its ends, of length 1.
Point heading_into(const Stroke& stroke, bool from_end) {
    const Segment segment = stroke.segment(from_end ? stroke.segment_count() - 1 : 0);
    const Point step = from_end ? segment.at(0.99) - segment.to : segment.at(0.01) - segment.from;
    return step / std::max(length(step), 1e-300);
}

/// The ends of open strokes: 2i is where stroke i starts, and 2i + 1 where it ends.
class LooseEnds {
public:
    LooseEnds(const std::vector<Stroke>& strokes, double gap) : strokes_(strokes), gap_(gap) {
        for (const Stroke& stroke : strokes) ends_.insert(ends_.end(), {stroke.points.front(), stroke.points.back()});
        for (std::size_t end = 0; end < ends_.size(); ++end)
            if (!strokes[end / 2].closed()) sorted_.emplace_back(cell_of(ends_[end]), end);
        std::ranges::sort(sorted_);
    }

    /// The end of an untaken stroke that best carries `stroke` on.
    [[nodiscard]] std::optional<std::size_t> after(const Stroke& stroke, const std::vector<bool>& taken) const {
        constexpr std::ptrdiff_t most_tried = 64; // a thousand spokes may meet in one point
        const Point at = stroke.points.back();
        const Point heading = -heading_into(stroke, true);
        std::optional<std::size_t> best;
        double best_merit = -infinity;
        for (int near = 0; near < 9; ++near) {
            const auto [column, row] = std::div(near, 3);
            const Cell cell{cell_of(at).first + column - 1, cell_of(at).second + row - 1};
            const auto first = std::ranges::lower_bound(sorted_, std::pair{cell, std::size_t{0}});
            for (auto item = first; item != sorted_.end() && item->first == cell && item - first < most_tried; ++item) {
                const std::size_t end = item->second;
                const double apart = length(ends_[end] - at) / gap_;
                if (taken[end / 2] || apart > 1 || strokes_[end / 2].colour != stroke.colour) continue;
                const double merit = dot(heading, heading_into(strokes_[end / 2], end % 2 != 0)) - 8 * apart;
                if (merit > best_merit) {
                    best = end;
                    best_merit = merit;
                }
            }
        }
        return best;
    }

private:
    using Cell = std::pair<double, double>;
    [[nodiscard]] Cell cell_of(Point z) const { return {std::floor(z.real() / gap_), std::floor(z.imag() / gap_)}; }

    const std::vector<Stroke>& strokes_;
    double gap_;
    std::vector<Point> ends_;
    std::vector<std::pair<Cell, std::size_t>> sorted_;
};

/// A gap of mere rounding is closed by moving the end, and a wider one by a line.
void reach(Stroke& stroke, Point to, double gap) {
    if (length(to - stroke.points.back()) < 1e-4 * gap)
        stroke.points.back() = to;
    else
        stroke.extend(to);
}

} // namespace

Tangent tangent_at(const Stroke& stroke, double place) {
    const auto count = static_cast<double>(stroke.segment_count());
    if (stroke.closed()) place -= count * std::floor(place / count);
    const double within = std::clamp(place, 0.0, count);
    const double index = std::min(std::floor(within), count - 1);
    const Segment segment = stroke.segment(static_cast<std::size_t>(index));
    const Point velocity = segment.velocity(within - index);
    return {segment.at(within - index) + velocity * (place - within), velocity};
}

Segment part_of(const Segment& segment, double from, double to) {
    Segment part = segment;
    if (from == 0 && to == 1) return part;
    if (segment.straight())
        part = {segment.at(from), segment.at(to)};
    else
        part = segment.bend.weight == 1 ? part_of_cubic(segment, from, to) : part_of_conic(segment, from, to);
    if (to == 1) part.to = segment.to;
    return part;
}

Stroke part_of(const Stroke& stroke, double from, double to) {
    const auto count = static_cast<std::int64_t>(stroke.segment_count());
    Stroke part{.colour = stroke.colour};
    for (auto index = static_cast<std::int64_t>(std::floor(from)); static_cast<double>(index) < to; ++index) {
        const auto start = static_cast<double>(index);
        const Segment piece = part_of(stroke.segment(static_cast<std::size_t>((index % count + count) % count)),
                                      std::max(0.0, from - start), std::min(1.0, to - start));
        if (part.points.empty()) part.extend(piece.from);
        part.extend(piece.to, piece.bend);
    }
    return part;
}

std::vector<double> flat_places(const Stroke& stroke, double tolerance) {
    std::vector<double> places{0};
    for (std::size_t index = 0; index < stroke.segment_count(); ++index) {
        const double wanted = std::ceil(std::sqrt(stroke.segment(index).bow() / tolerance));
        const int steps = wanted > 1 ? static_cast<int>(std::min(wanted, 4096.0)) : 1;
        for (int step = 1; step <= steps; ++step)
            places.push_back(static_cast<double>(index) + static_cast<double>(step) / steps);
    }
    return places;
}

ArcRuler::ArcRuler(const Stroke& stroke) : places_(flat_places(stroke, 2e-6 * stroke.bounds().size())), distances_{0} {
    Point last = stroke.points.front();
    for (const double place : std::span(places_).subspan(1)) {
        const Point next = tangent_at(stroke, place).position;
        distances_.push_back(distances_.back() + epi::length(next - last));
        last = next;
    }
}

double ArcRuler::place_at(double distance) const {
    if (!(distance > 0)) return 0;
    if (!(distance < length())) return places_.back();
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(distances_, distance) - distances_.begin());
    return std::lerp(places_[after - 1], places_[after],
                     (distance - distances_[after - 1]) / (distances_[after] - distances_[after - 1]));
}

std::vector<Stroke> dashes_of(const Stroke& stroke, std::span<const double> pattern, double offset) {
    const ArcRuler ruler(stroke);
    const double period = 2 * std::accumulate(pattern.begin(), pattern.end(), 0.0); // an odd list is said twice
    std::vector<Stroke> dashes;
    double start = -std::fmod(std::fmod(offset, period) + period, period);
    for (std::size_t index = 0; start < ruler.length(); ++index) {
        const double end = start + pattern[index % pattern.size()];
        if (const double from = ruler.place_at(start), to = ruler.place_at(end); index % 2 == 0 && from < to)
            dashes.push_back(part_of(stroke, from, to));
        start = end;
    }
    return dashes;
}

std::vector<Stroke> joined(std::vector<Stroke> strokes, double gap) {
    std::erase_if(strokes, [](const Stroke& stroke) { return stroke.points.size() < 2; });
    if (!(gap > 0) || !std::isfinite(gap)) return strokes;
    const LooseEnds ends(strokes, gap);
    std::vector<bool> taken(strokes.size());
    std::vector<Stroke> whole;
    for (std::size_t first = 0; first < strokes.size(); ++first) {
        if (taken[first]) continue;
        taken[first] = true;
        Stroke stroke = strokes[first];
        for (int side = 0; side < 2 && !strokes[first].closed(); ++side) {
            while (const auto end = stroke.closed() ? std::nullopt : ends.after(stroke, taken)) {
                taken[*end / 2] = true;
                Stroke next = strokes[*end / 2];
                if (*end % 2 != 0) next.reverse();
                reach(stroke, next.points.front(), gap);
                for (std::size_t i = 0; i < next.segment_count(); ++i)
                    stroke.extend(next.points[i + 1], next.segment(i).bend);
            }
            stroke.reverse();
        }
        if (length(stroke.points.back() - stroke.points.front()) <= gap && stroke.bounds().size() > 2 * gap)
            reach(stroke, stroke.points.front(), gap);
        whole.push_back(std::move(stroke));
    }
    return whole;
}

} // namespace epi
