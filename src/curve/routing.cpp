// This is a travelling salesman problem in which each stroke can be entered at several points: an open stroke at either
// end, and a closed one at any corner. The first route always goes to the nearest entry of a stroke that is not yet
// drawn. A few rounds then improve it. Each round makes 2-opt moves (Croes, 1958), which reverse a part of the route,
// and chooses the entries of the closed strokes again. Every step limits its work, so that huge drawings stay quick.
#include "curve/routing.hpp"

#include "curve/nearest.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// One way to draw a stroke. Its positions are in units of the drawing's size, so that their squares neither overflow
/// nor underflow.
struct Visit {
    std::size_t stroke = 0;
    std::size_t entry = 0; ///< The index of the stroke's point at which the pen comes down.
    Point start;           ///< The position at which the pen comes down.
    Point end;             ///< The position at which the pen is lifted.
};

class Router {
public:
    explicit Router(const Drawing& drawing) : strokes_(drawing.strokes), box_(drawing.bounds()) {}

    void build_nearest_neighbour_route() {
        // The candidates of stroke i are those from first_candidate[i] up to first_candidate[i + 1].
        std::vector<Visit> candidates;
        std::vector<std::size_t> first_candidate;
        for (std::size_t stroke = 0; stroke < strokes_.size(); ++stroke) {
            first_candidate.push_back(candidates.size());
            add_candidates(stroke, candidates);
        }
        first_candidate.push_back(candidates.size());

        std::vector<Point> starts(candidates.size());
        std::ranges::transform(candidates, starts.begin(), &Visit::start);
        NearestPoints remaining(std::move(starts));
        std::optional<std::size_t> next = 0;
        while (next) {
            const Visit& chosen = candidates[*next];
            visits_.push_back(chosen);
            for (std::size_t i = first_candidate[chosen.stroke]; i < first_candidate[chosen.stroke + 1]; ++i)
                remaining.remove(i);
            next = remaining.nearest(chosen.end);
        }
    }

    /// Reverses each run of visits that makes the route shorter when reversed. Returns whether there was one.
    bool improve_by_two_opt() {
        constexpr std::size_t max_trials = 4'000'000;
        constexpr std::size_t min_window = 8;
        constexpr double min_gain = 1e-9;
        const std::size_t count = visits_.size();
        const std::size_t window = std::max(min_window, max_trials / count);
        bool improved = false;
        for (std::size_t first = 1; first < count; ++first) {
            const Point before = visits_[first - 1].end;
            for (std::size_t last = first; last < std::min(count, first + window); ++last) {
                const Point after = visits_[last + 1 == count ? 0 : last + 1].start;
                const double forwards = length(visits_[first].start - before) + length(after - visits_[last].end);
                const double backwards = length(visits_[last].end - before) + length(after - visits_[first].start);
                if (backwards >= forwards - min_gain) continue;
                std::reverse(&visits_[first], &visits_[last] + 1);
                for (std::size_t i = first; i <= last; ++i) reverse_direction(visits_[i]);
                improved = true;
            }
        }
        return improved;
    }

    /// Enters each closed stroke at the point that makes the travel to it and from it shortest.
    void choose_entries() {
        constexpr std::size_t max_entries_tried = 1024;
        const std::size_t count = visits_.size();
        for (std::size_t i = 0; i < count; ++i) {
            Visit& current = visits_[i];
            const Stroke& stroke = strokes_[current.stroke];
            if (!stroke.closed()) continue;
            const Point before = visits_[(i + count - 1) % count].end;
            const Point after = visits_[(i + 1) % count].start;
            const auto travel = [&](const Visit& visit) {
                return length(visit.start - before) + length(after - visit.start);
            };
            const std::size_t step = 1 + stroke.segment_count() / max_entries_tried;
            for (std::size_t entry = 0; entry < stroke.segment_count(); entry += step) {
                const Visit candidate = make_visit(current.stroke, entry);
                if (travel(candidate) < travel(current)) current = candidate;
            }
        }
    }

    [[nodiscard]] const std::vector<Visit>& visits() const { return visits_; }

private:
    [[nodiscard]] Visit make_visit(std::size_t index, std::size_t entry) const {
        const Stroke& stroke = strokes_[index];
        const std::size_t exit = stroke.closed() ? entry : stroke.segment_count() - entry;
        return {.stroke = index,
                .entry = entry,
                .start = (stroke.points[entry] - box_.low) / box_.size(),
                .end = (stroke.points[exit] - box_.low) / box_.size()};
    }

    /// Adds a visit for each end of an open stroke, or for some evenly spread corners of a closed one.
    void add_candidates(std::size_t index, std::vector<Visit>& candidates) const {
        const std::size_t segments = strokes_[index].segment_count();
        if (!strokes_[index].closed()) {
            candidates.push_back(make_visit(index, 0));
            if (segments > 0) candidates.push_back(make_visit(index, segments));
            return;
        }
        constexpr std::size_t total_budget = std::size_t{1} << 20;
        const std::size_t max_entries = std::clamp<std::size_t>(total_budget / strokes_.size(), 2, 32);
        const std::size_t step = (segments + max_entries - 1) / max_entries;
        for (std::size_t entry = 0; entry < segments; entry += step) candidates.push_back(make_visit(index, entry));
    }

    void reverse_direction(Visit& visit) const {
        const Stroke& stroke = strokes_[visit.stroke];
        if (!stroke.closed()) visit = make_visit(visit.stroke, stroke.segment_count() - visit.entry);
    }

    const std::vector<Stroke>& strokes_;
    Box box_;
    std::vector<Visit> visits_;
};

} // namespace

void route(Drawing& drawing, const Cancellation& cancellation) {
    constexpr int max_rounds = 6;
    if (drawing.strokes.size() < 2 || !(drawing.bounds().size() > 0)) return;
    Router router(drawing);
    router.build_nearest_neighbour_route();
    for (int round = 0; round < max_rounds; ++round) {
        cancellation.check();
        const bool improved = router.improve_by_two_opt();
        router.choose_entries();
        // The first choice of entries can make new 2-opt moves possible, so there are always two rounds.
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
