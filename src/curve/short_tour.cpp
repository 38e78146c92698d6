// The tour starts as a space-filling order, and is shortened by local search over near neighbours, as Johnson and
// McGeoch (1997) describe it. A 2-opt move replaces two edges, and reverses the path between them. An Or-opt move takes
// up to three points out, and puts them in somewhere else.
//
// To use all cores, the tour is cut into sections. Each is improved by itself, with its two ends fixed. A point that
// might have moved beyond its section waits for the next round, whose sections are longer and begin elsewhere. The last
// rounds have one section, and little is left for them. The few crossings that remain are then found exactly, and
// undone by 2-opt moves.

#include "curve/short_tour.hpp"

#include "base/geometry.hpp"
#include "curve/neighbours.hpp"
#include "curve/space_filling.hpp"
#include "system/parallel.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

namespace epi {
namespace {

/// The index of a point, after the points have been sorted along the space-filling curve.
using City = std::uint32_t;
/// A place in the tour.
using Stop = std::ptrdiff_t;

/// The tour while it is improved. Threads may change different sections at once.
struct TourState {
    std::vector<glm::vec2> points;
    std::size_t neighbour_count = 0;
    std::vector<City> neighbours;
    std::vector<City> city_at;
    std::vector<std::uint32_t> stop_of;
    std::vector<std::uint32_t> section_of; ///< It does not change during a round, so any thread may read it.
    std::vector<std::uint8_t> is_waiting;  ///< True for the cities that the next round looks at.
    std::vector<std::uint8_t> is_queued;

    [[nodiscard]] Point point(City city) const { return {points[city].x, points[city].y}; }
    [[nodiscard]] double distance(City a, City b) const { return std::sqrt(std::norm(point(a) - point(b))); }
    [[nodiscard]] std::span<const City> neighbours_of(City city) const {
        return std::span(neighbours).subspan(city * neighbour_count, neighbour_count);
    }
    [[nodiscard]] City after(City city) const { return city_at[(stop_of[city] + 1) % city_at.size()]; }
    [[nodiscard]] City before(City city) const {
        return city_at[(stop_of[city] + city_at.size() - 1) % city_at.size()];
    }

    void renumber(Stop first, Stop end) {
        for (Stop stop = first; stop < end; ++stop) stop_of[city_at[stop]] = static_cast<std::uint32_t>(stop);
    }
    void reverse(Stop first, Stop end) {
        std::reverse(city_at.begin() + first, city_at.begin() + end);
        renumber(first, end);
    }
    /// Exchanges the stops from `first` up to `middle` with those from there up to `end`.
    void rotate(Stop first, Stop middle, Stop end) {
        std::rotate(city_at.begin() + first, city_at.begin() + middle, city_at.begin() + end);
        renumber(first, end);
    }
};

/// Improves one section, until none of its cities has a move that shortens it.
class SectionSearch {
public:
    SectionSearch(TourState& tour, Stop first, Stop end)
        : tour_(tour), first_(first), end_(end), section_(tour.section_of[tour.city_at[first]]) {}

    void run(const Cancellation& cancellation) {
        for (Stop stop = first_; stop < end_; ++stop)
            if (std::exchange(tour_.is_waiting[at(stop)], 0) != 0) enqueue({at(stop)});
        while (!queue_.empty()) {
            cancellation.check();
            const City city = queue_.front();
            queue_.pop_front();
            tour_.is_queued[city] = 0;
            improve(city);
        }
    }

private:
    static constexpr Stop longest_moved_run = 3;
    /// A move must remove this many times the length that it adds, so that rounding cannot lead round in circles.
    static constexpr double least_gain = 1 + 1e-9;

    [[nodiscard]] City at(Stop stop) const { return tour_.city_at[stop]; }

    void enqueue(std::initializer_list<City> cities) {
        for (const City city : cities)
            if (std::exchange(tour_.is_queued[city], 1) == 0) queue_.push_back(city);
    }

    /// Returns whether `other` is in this section, and not at an end of it. If not, `city` waits for the next round.
    bool can_reach(City city, City other) {
        const bool reaches =
            tour_.section_of[other] == section_ && tour_.stop_of[other] > first_ && tour_.stop_of[other] + 1 < end_;
        if (!reaches) tour_.is_waiting[city] = 1;
        return reaches;
    }

    void improve(City city) {
        if (!can_reach(city, city)) return;
        for (const Stop way : {1, -1})
            if (try_two_opt(city, way)) return;
        for (Stop length = 1; length <= longest_moved_run; ++length)
            if (try_or_opt(city, 1, length) || (length > 1 && try_or_opt(city, -1, length))) return;
    }

    /// Tries to join `city` to a neighbour, in place of the city that is one step along `way`.
    bool try_two_opt(City city, Stop way) {
        const Stop stop = tour_.stop_of[city];
        const City next = at(stop + way);
        const double old_edge = tour_.distance(city, next);
        for (const City near : tour_.neighbours_of(city)) {
            const double new_edge = tour_.distance(city, near);
            if (new_edge >= old_edge) break;
            if (!can_reach(city, near)) continue;
            const Stop near_stop = tour_.stop_of[near];
            const City near_next = at(near_stop + way);
            const double removed = old_edge + tour_.distance(near, near_next);
            if (removed <= least_gain * (new_edge + tour_.distance(next, near_next))) continue;
            const Stop shift = way > 0 ? 1 : 0;
            tour_.reverse(std::min(stop, near_stop) + shift, std::max(stop, near_stop) + shift);
            enqueue({city, next, near, near_next});
            return true;
        }
        return false;
    }

    /// Tries to move the run of `length` cities that starts at `city` and goes along `way`, next to a neighbour.
    bool try_or_opt(City city, Stop way, Stop length) {
        const Stop stop = tour_.stop_of[city];
        const Stop last_stop = stop + way * (length - 1);
        if (last_stop < first_ || last_stop >= end_ || !can_reach(city, at(last_stop))) return false;
        const City last = at(last_stop);
        const City before = at(stop - way);
        const City after = at(last_stop + way);
        const double cut = tour_.distance(before, city) + tour_.distance(last, after);
        const double bridge = tour_.distance(before, after);
        const auto is_in_run = [&](Stop other) { return (other - stop) * (other - last_stop) <= 0; };
        for (const City near : tour_.neighbours_of(city)) {
            const double new_edge = tour_.distance(city, near);
            if (new_edge >= cut - bridge) break;
            if (!can_reach(city, near) || is_in_run(tour_.stop_of[near])) continue;
            const Stop near_stop = tour_.stop_of[near];
            for (const Stop other_stop : {near_stop + 1, near_stop - 1}) {
                if (is_in_run(other_stop)) continue;
                const City other = at(other_stop);
                const double added = bridge + new_edge + tour_.distance(last, other);
                if (cut + tour_.distance(near, other) <= least_gain * added) continue;
                move_run(std::min(stop, last_stop), length, std::max(near_stop, other_stop),
                         other_stop - near_stop != way);
                enqueue({city, last, before, after, near, other});
                return true;
            }
        }
        return false;
    }

    /// Moves `length` stops from `first` to just before the stop `target`.
    void move_run(Stop first, Stop length, Stop target, bool reverses) {
        if (reverses) tour_.reverse(first, first + length);
        if (target > first)
            tour_.rotate(first, first + length, target);
        else
            tour_.rotate(target, first, first + length);
    }

    TourState& tour_;
    Stop first_;
    Stop end_;
    std::uint32_t section_;
    std::deque<City> queue_;
};

void improve_sections(TourState& tour, std::size_t section_length, const Cancellation& cancellation) {
    const std::size_t count = tour.city_at.size();
    for (std::size_t stop = 0; stop < count; ++stop)
        tour.section_of[tour.city_at[stop]] = static_cast<std::uint32_t>(stop / section_length);
    parallel_for(count, section_length, [&](std::size_t first, std::size_t end) {
        SectionSearch(tour, static_cast<Stop>(first), static_cast<Stop>(end)).run(cancellation);
    });
    // The next round's sections begin elsewhere.
    tour.rotate(0, static_cast<Stop>(std::min(section_length, count) / 3), static_cast<Stop>(count));
}

/// True if the edge after `first` and the edge after `second` cross at a point inside both.
bool edges_cross(const TourState& tour, City first, City second) {
    const auto separates = [&](City start, City other) {
        const Point from = tour.point(start);
        const Point along = tour.point(tour.after(start)) - from;
        return cross(along, tour.point(other) - from) * cross(along, tour.point(tour.after(other)) - from) < 0;
    };
    return separates(first, second) && separates(second, first);
}

/// Returns the first city of each of two edges, for every crossing.
std::vector<std::pair<City, City>> find_crossings(const TourState& tour, const NeighbourSearch& search) {
    constexpr std::size_t edges_in_task = 4096;
    const auto runs = parallel_runs(tour.points.size(), edges_in_task, [&](std::size_t begin, std::size_t end) {
        std::vector<std::pair<City, City>> crossings;
        std::vector<City> near;
        for (auto city = static_cast<City>(begin); city < end; ++city) {
            // If a shorter edge crosses this one, it has an end within this one's length of its middle.
            const glm::vec2 from = tour.points[city];
            const glm::vec2 to = tour.points[tour.after(city)];
            near.clear();
            search.find_within((from + to) / 2.0F, glm::distance(from, to), near);
            for (const City other : near)
                for (const City start : {other, tour.before(other)})
                    if (edges_cross(tour, city, start)) crossings.emplace_back(city, start);
        }
        return crossings;
    });
    std::vector<std::pair<City, City>> all;
    for (const auto& run : runs) all.insert(all.end(), run.begin(), run.end());
    return all;
}

/// Undoes crossings, and returns how many. Each reversal shortens the tour, so calls cannot go on finding more for
/// ever.
std::size_t undo_crossings(TourState& tour, const NeighbourSearch& search) {
    // A reversal turns edges round, so each is remembered by both its ends.
    std::vector<std::pair<std::pair<City, City>, std::pair<City, City>>> pairs_of_edges;
    for (const auto& [first, second] : find_crossings(tour, search))
        pairs_of_edges.push_back({{first, tour.after(first)}, {second, tour.after(second)}});
    const auto start_of = [&](std::pair<City, City> edge) {
        return tour.after(edge.first) == edge.second ? edge.first : edge.second;
    };
    std::size_t undone = 0;
    for (const auto& [first_edge, second_edge] : pairs_of_edges) {
        const City first = start_of(first_edge);
        const City second = start_of(second_edge);
        if (!edges_cross(tour, first, second)) continue;
        for (const City city : {first, second, tour.after(first), tour.after(second)}) tour.is_waiting[city] = 1;
        const Stop first_stop = tour.stop_of[first];
        const Stop second_stop = tour.stop_of[second];
        tour.reverse(std::min(first_stop, second_stop) + 1, std::max(first_stop, second_stop) + 1);
        ++undone;
    }
    return undone;
}

} // namespace

ShortTour short_tour(std::span<const glm::vec2> points, const Cancellation& cancellation) {
    constexpr std::size_t wanted_neighbours = 8;
    constexpr std::size_t first_section_length = 2048;
    constexpr std::size_t section_growth = 4;
    const std::size_t count = points.size();
    const std::vector<std::uint32_t> first_order = space_filling_order(points);
    if (count < 2) return {.order = first_order, .clearance = std::vector<float>(count)};

    TourState tour{.neighbour_count = std::min(wanted_neighbours, count - 1),
                   .section_of = std::vector<std::uint32_t>(count),
                   .is_waiting = std::vector<std::uint8_t>(count, 1),
                   .is_queued = std::vector<std::uint8_t>(count)};
    for (const std::uint32_t index : first_order) {
        tour.city_at.push_back(static_cast<City>(tour.points.size()));
        tour.points.push_back(points[index]);
    }
    tour.stop_of = tour.city_at;
    const NeighbourSearch search(tour.points);
    tour.neighbours = search.nearest_to_each(tour.neighbour_count, cancellation);

    for (std::size_t length = first_section_length; length < count; length *= section_growth)
        improve_sections(tour, length, cancellation);
    improve_sections(tour, count, cancellation);
    do {
        improve_sections(tour, count, cancellation);
    } while (undo_crossings(tour, search) > 0);

    ShortTour result;
    for (const City city : tour.city_at) {
        result.order.push_back(first_order[city]);
        result.clearance.push_back(static_cast<float>(tour.distance(city, tour.neighbours_of(city).front())));
    }
    return result;
}

} // namespace epi
