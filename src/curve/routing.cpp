#include "curve/routing.hpp"

#include "curve/nearest.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace epi {
namespace {

struct Visit {
    std::size_t stroke = 0;
    std::size_t entry = 0; ///< the point at which the pen comes down
    Point in;
    Point out;
};

class Router {
public:
    explicit Router(const Drawing& drawing) : strokes_(drawing.strokes), box_(drawing.bounds()) {}

    void walk_greedily() {
        const std::size_t doors_each = std::clamp<std::size_t>((1U << 20U) / strokes_.size(), 2, 32);
        std::vector<Visit> doors;
        std::vector<std::size_t> first_door;
        for (std::size_t index = 0; index < strokes_.size(); ++index) {
            first_door.push_back(doors.size());
            const std::size_t count = strokes_[index].segment_count();
            const bool closed = strokes_[index].closed();
            const std::size_t step = std::max<std::size_t>(1, closed ? (count + doors_each - 1) / doors_each : count);
            for (std::size_t entry = 0; entry < count + (closed ? 0 : 1); entry += step)
                doors.push_back(visit(index, entry));
        }
        first_door.push_back(doors.size());
        std::vector<Point> places(doors.size());
        std::ranges::transform(doors, places.begin(), &Visit::in);
        NearestPoints open(std::move(places));
        for (std::optional<std::size_t> door = 0; door; door = open.nearest(visits_.back().out)) {
            visits_.push_back(doors[*door]);
            const std::size_t stroke = visits_.back().stroke;
            for (std::size_t other = first_door[stroke]; other < first_door[stroke + 1]; ++other) open.remove(other);
        }
    }

    /// Reverses any stretch of visits that is shorter backwards. Returns whether there was one.
    bool uncross() {
        const std::size_t count = visits_.size();
        const std::size_t window = std::max<std::size_t>(8, 4'000'000 / count);
        bool improved = false;
        for (std::size_t first = 1; first < count; ++first) {
            const Point before = visits_[first - 1].out;
            for (std::size_t last = first; last < std::min(count, first + window); ++last) {
                const Point after = visits_[last + 1 == count ? 0 : last + 1].in;
                const double now = length(visits_[first].in - before) + length(after - visits_[last].out);
                if (length(visits_[last].out - before) + length(after - visits_[first].in) >= now - 1e-9) continue;
                std::reverse(&visits_[first], &visits_[last] + 1);
                for (std::size_t place = first; place <= last; ++place) turn_round(visits_[place]);
                improved = true;
            }
        }
        return improved;
    }

    /// Enters each closed stroke where the detour from its neighbours is least.
    void choose_entries() {
        const std::size_t count = visits_.size();
        for (std::size_t place = 0; place < count; ++place) {
            Visit& current = visits_[place];
            const Stroke& stroke = strokes_[current.stroke];
            if (!stroke.closed()) continue;
            const Point before = visits_[(place + count - 1) % count].out;
            const Point after = visits_[(place + 1) % count].in;
            const auto detour = [&](const Visit& way) { return length(way.in - before) + length(after - way.in); };
            const std::size_t step = 1 + stroke.segment_count() / 1024;
            for (std::size_t entry = 0; entry < stroke.segment_count(); entry += step)
                if (const Visit other = visit(current.stroke, entry); detour(other) < detour(current)) current = other;
        }
    }

    [[nodiscard]] const std::vector<Visit>& visits() const { return visits_; }

private:
    /// In units of the drawing's size, so that squares neither overflow nor vanish.
    [[nodiscard]] Visit visit(std::size_t index, std::size_t entry) const {
        const Stroke& stroke = strokes_[index];
        const std::size_t exit = stroke.closed() ? entry : stroke.segment_count() - entry;
        return {index, entry, (stroke.points[entry] - box_.low) / box_.size(),
                (stroke.points[exit] - box_.low) / box_.size()};
    }

    void turn_round(Visit& current) const {
        const Stroke& stroke = strokes_[current.stroke];
        if (!stroke.closed()) current = visit(current.stroke, stroke.segment_count() - current.entry);
    }

    const std::vector<Stroke>& strokes_;
    Box box_;
    std::vector<Visit> visits_;
};

} // namespace

void route(Drawing& drawing, const Cancellation& cancellation) {
    if (drawing.strokes.size() < 2 || !(drawing.bounds().size() > 0)) return;
    Router router(drawing);
    router.walk_greedily();
    for (int round = 0; round < 6; ++round) {
        cancellation.check();
        const bool improved = router.uncross();
        router.choose_entries();
        if (!improved && round > 0) break;
    }
    std::vector<Stroke> ordered;
    ordered.reserve(drawing.strokes.size());
    for (const Visit& visit : router.visits()) {
        Stroke& stroke = ordered.emplace_back(std::move(drawing.strokes[visit.stroke]));
        if (stroke.closed())
            stroke.start_at(visit.entry);
        else if (visit.entry != 0)
            stroke.reverse();
    }
    drawing.strokes = std::move(ordered);
}

} // namespace epi
