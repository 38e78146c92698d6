#include "vector/runs.hpp"
#include "base/limits.hpp"
#include "curve/cutting.hpp"
#include "vector/edge_visibility.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr double longest_step = 1e-3;

/// A point of the flattened contour.
struct Station {
    double at = 0;       ///< a corner's index, plus the share of the edge after it
    double distance = 0; ///< from the start
};

struct Stretch {
    Station from;
    Station to;
    Colour colour;
    [[nodiscard]] double length() const { return to.distance - from.distance; }
};

/// The shares of an edge between which it is on the page.
std::pair<double, double> share_on_page(Point from, Point to) {
    constexpr double edge = TileTree::half - 0.005;
    double low = 0;
    double high = 1;
    for (const auto& [start, way] : {std::pair{from.real(), (to - from).real()}, {from.imag(), (to - from).imag()}}) {
        if (way == 0) {
            if (std::abs(start) > edge) return {1, 0};
            continue;
        }
        low = std::max(low, (-std::copysign(edge, way) - start) / way);
        high = std::min(high, (std::copysign(edge, way) - start) / way);
    }
    return {low, high};
}

/// Newton's method, from places near where the two curves cross. Gives the place on the first.
std::optional<double> crossing(const Stroke& one, double place, const Stroke& other, double other_place) {
    for (int round = 0; round < 16 && std::abs(place) + std::abs(other_place) < 1e9; ++round) {
        const Tangent a = tangent_at(one, place);
        const Tangent b = tangent_at(other, other_place);
        const Point gap = b.position - a.position;
        const double skew = cross(a.velocity, b.velocity);
        if (!(std::abs(skew) > 1e-3 * length(a.velocity) * length(b.velocity))) break;
        if (length(gap) < 1e-15) return place;
        place += cross(gap, b.velocity) / skew;
        other_place += cross(gap, a.velocity) / skew;
    }
    return std::nullopt;
}

class RunFinder {
public:
    RunFinder(const Figures& figures, const TileTree& tree, std::uint32_t contour, std::atomic<std::size_t>& effort)
        : figures_(figures), tree_(tree), contour_(figures.contours[contour]), figure_(figures.all[contour_.figure]),
          eye_(figures, tree, contour), effort_(effort) {}

    std::vector<VisibleRun> find() {
        walk();
        tidy();
        std::vector<VisibleRun> runs;
        const auto count = static_cast<double>(contour_.curve->segment_count());
        for (const Stretch& stretch : stretches_) {
            const bool starts = stretch.from.at == contour_.first;
            const bool ends = stretch.to.at == contour_.last;
            runs.push_back({starts ? 0 : exact_place(stretch.from), ends ? count : exact_place(stretch.to),
                            colour_of(stretch), starts && ends});
            if (!(runs.back().from < runs.back().to)) runs.pop_back();
        }
        if (runs.size() > 1 && contour_.curve->closed() && runs.front().from == 0 && runs.back().to == count) {
            runs.front().from = runs.back().from - count;
            runs.pop_back();
        }
        return runs;
    }

private:
    [[nodiscard]] std::uint32_t edge_at(double at) const {
        return std::min(static_cast<std::uint32_t>(at), contour_.last - 1);
    }
    std::optional<Colour> look(double at) { return eye_.look(edge_at(at), at - edge_at(at)); }
    Colour colour_of(const Stretch& stretch) {
        return look(std::lerp(stretch.from.at, stretch.to.at, 0.49)).value_or(stretch.colour);
    }

    void visit(Station station) {
        const auto colour = look(station.at);
        if (!last_ && colour) stretches_.push_back({{static_cast<double>(contour_.first), 0}, {}, *colour});
        if (last_ && colour.has_value() != showing_) {
            Station before = *last_;
            Station after = station;
            for (int round = 0; round < 8; ++round) {
                const Station middle{(before.at + after.at) / 2, (before.distance + after.distance) / 2};
                (look(middle.at).has_value() == showing_ ? before : after) = middle;
            }
            if (colour)
                stretches_.push_back({after, {}, *colour});
            else
                stretches_.back().to = before;
        }
        last_ = station;
        showing_ = colour.has_value();
    }

    void walk() {
        const double step = std::min(longest_step, figure_.size / 24);
        for (std::uint32_t edge = contour_.first; edge < contour_.last; ++edge) {
            const Point from = figures_.corners[edge].position;
            const Point to = figures_.corners[edge + 1].position;
            const double size = length(to - from);
            const auto [low, high] = share_on_page(from, to);
            const auto visit_share = [&](double share) { visit({edge + share, length_ + share * size}); };
            const bool at_end = !last_ || edge + 1 == contour_.last;
            if (size > 0 && low < high && (at_end || length_ + size - last_->distance >= step)) {
                const int count = static_cast<int>(std::clamp(std::ceil(size * (high - low) / step), 1.0, 1e5));
                if (!last_ || low > 0) visit_share(std::lerp(low, high, 0.01 / count));
                for (int i = 0; i < count; ++i) visit_share(std::lerp(low, high, (i + 0.5) / count));
                if (at_end || high < 1) visit_share(std::lerp(high, low, 0.01 / count));
            } else if (!(low < high) && (showing_ || !last_)) {
                visit_share(0.5);
            }
            length_ += size;
            if (edge % 64 != 0 && edge + 1 != contour_.last) continue;
            effort_ += eye_.take_effort();
            if (effort_ > limits::hidden_line_effort) throw TooIntricate();
        }
        if (showing_) stretches_.back().to = {static_cast<double>(contour_.last), length_};
    }

    /// Where lines cross and at sharp corners the eye blinks, over a few times its resolution.
    void tidy() {
        const double blink = 4 * figure_.resolution();
        std::vector<Stretch> kept;
        for (const Stretch& stretch : stretches_)
            if (!kept.empty() && stretch.from.distance - kept.back().to.distance < blink)
                kept.back().to = stretch.to;
            else
                kept.push_back(stretch);
        if (!kept.empty() && contour_.curve->closed() &&
            kept.front().from.distance + length_ - kept.back().to.distance < blink) {
            kept.front().from = {static_cast<double>(contour_.first), 0};
            kept.back().to = {static_cast<double>(contour_.last), length_};
        }
        const bool wraps = kept.size() > 1 && kept.front().from.at == contour_.first &&
                           kept.back().to.at == contour_.last && contour_.curve->closed();
        const double wrapped = wraps ? kept.front().length() + kept.back().length() : 0;
        std::erase_if(kept, [&](const Stretch& stretch) {
            const bool at_seam = wraps && (stretch.from.at == contour_.first || stretch.to.at == contour_.last);
            return (at_seam ? wrapped : stretch.length()) < std::min(blink, length_ / 2);
        });
        stretches_ = std::move(kept);
    }

    /// The nearest true crossing; failing that a vertex, where a shared edge begins; failing that the station itself.
    [[nodiscard]] double exact_place(Station station) const {
        const std::uint32_t own_edge = edge_at(station.at);
        const Corner& before = figures_.corners[own_edge];
        const Corner& after = figures_.corners[own_edge + 1];
        const Point here = mix(before.position, after.position, station.at - own_edge);
        const double rough = std::lerp(before.place, after.place, station.at - own_edge);
        const Stroke& curve = *contour_.curve;
        const auto moved = [&](double place) { return length(tangent_at(curve, place).position - here); };
        const double resolution = figure_.resolution();
        const bool at_vertex = moved(std::round(rough)) < 1.5 * resolution;
        double best = at_vertex ? std::round(rough) : rough;
        double least = at_vertex ? moved(best) + 2 * resolution : 40 * resolution;
        const PaintedTile* const tile = tree_.tile_at(here);
        if (tile == nullptr) return best;
        for (const auto& entry : tile->entries) {
            if (figures_.all[entry.figure].kind == Figure::Kind::clip_area) continue;
            for (const std::uint32_t edge : tile->edges_of(entry)) {
                const Corner& from = figures_.corners[edge];
                const Corner& to = figures_.corners[edge + 1];
                const Point way = to.position - from.position;
                if (way == Point() || (edge + 1 >= own_edge && edge <= own_edge + 1)) continue;
                const double share = std::clamp(dot(here - from.position, way) / dot(way, way), 0.0, 1.0);
                if (length(from.position + way * share - here) > 2 * resolution) continue;
                const auto found = crossing(curve, rough, *figures_.contours[figures_.contour_at(edge)].curve,
                                            std::lerp(from.place, to.place, share));
                if (!found || !(moved(*found) < least) || std::abs(*found - rough) > 64) continue;
                least = moved(*found);
                best = std::abs(*found - std::round(*found)) < 1e-9 ? std::round(*found) : *found;
            }
        }
        const auto count = static_cast<double>(curve.segment_count());
        if (!curve.closed()) return std::clamp(best, 0.0, count);
        return best - count * std::round((best - rough) / count);
    }

    const Figures& figures_;
    const TileTree& tree_;
    const FlatContour& contour_;
    const Figure& figure_;
    EdgeVisibility eye_;
    std::atomic<std::size_t>& effort_;
    std::vector<Stretch> stretches_;
    std::optional<Station> last_;
    bool showing_ = false;
    double length_ = 0;
};

} // namespace

std::vector<VisibleRun> visible_runs(const Figures& figures, const TileTree& tree, std::uint32_t contour,
                                     std::atomic<std::size_t>& effort) {
    return RunFinder(figures, tree, contour, effort).find();
}

} // namespace epi
