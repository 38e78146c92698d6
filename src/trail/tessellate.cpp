// Adaptive subdivision, in three steps.
//
// 1. The period is halved again and again. An interval is dropped when its chord, widened by its deviation, misses the
//    region. It is finished when its deviation is small enough. So the work depends on what is visible, at any zoom.
// 2. Halving makes more pieces than are needed, so neighbours are merged where they lie nearly on one line.
// 3. The pieces are clipped to the times at which the pen is down.
//
// The first two steps each add an error, so they share the tolerance.
#include "trail/tessellate.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr int first_level = 2;
constexpr int last_level = 52; // Down to this level, the ends of an interval are exact in a double.

/// The share of the tolerance that subdivision may use. Merging gets the rest.
constexpr double subdivision_share = 0.4;
/// Merging tests every joint again for each piece that it adds, so the number of pieces in one merge is limited.
constexpr std::size_t most_merged_pieces = 24;

constexpr std::size_t subdivision_grain = 256;
constexpr std::size_t merging_grain = 2048;

MovingPoint point_on_piece(const Piece& piece, double time) {
    const double share = (time - piece.begin) / (piece.end - piece.begin);
    return {.now = mix(piece.from.now, piece.to.now, share), .later = mix(piece.from.later, piece.to.later, share)};
}

/// Returns whether the two points stay within `distance` of each other all through the morph.
bool within(const MovingPoint& a, const MovingPoint& b, double distance) {
    // Dividing before squaring avoids overflow and underflow in very large and very small drawings.
    const Point now = (a.now - b.now) / distance;
    const Point later = (a.later - b.later) / distance;
    return dot(now, now) <= 1 && dot(later, later) <= 1;
}

/// Does the first step, the subdivision.
class Refiner {
public:
    Refiner(const PeriodicCurve& curve, const PeriodicCurve* later, const Refinement& refinement)
        : curve_(curve), later_(later), refinement_(refinement) {}

    /// Returns the pieces in order of time. It works breadth first, so that when the budget runs out, the whole curve
    /// is equally coarse.
    [[nodiscard]] std::vector<Piece> run(const Cancellation& cancellation) const {
        std::vector<Piece> pieces;
        std::vector<Piece> open; // These are the intervals of the current level that are still to be tested.
        for (int index = 0; index < (1 << first_level); ++index) {
            const double begin = std::ldexp(index, -first_level);
            const double end = std::ldexp(index + 1, -first_level);
            open.push_back({.from = at(begin), .to = at(end), .begin = begin, .end = end});
        }
        for (int level = first_level; !open.empty(); ++level) {
            const bool over_budget = pieces.size() + 2 * open.size() > refinement_.budget;
            const bool is_last_level = level == last_level || over_budget;
            const auto outcomes =
                parallel_runs(open.size(), subdivision_grain, [&](std::size_t begin, std::size_t end) {
                    cancellation.check();
                    return halve(std::span(open).subspan(begin, end - begin), level, is_last_level);
                });
            const auto from_earlier_levels = std::ssize(pieces);
            open.clear();
            for (const Outcome& outcome : outcomes) {
                pieces.insert(pieces.end(), outcome.finished.begin(), outcome.finished.end());
                open.insert(open.end(), outcome.halves.begin(), outcome.halves.end());
            }
            std::ranges::inplace_merge(pieces, pieces.begin() + from_earlier_levels, {}, &Piece::begin);
        }
        return pieces;
    }

private:
    struct Outcome {
        std::vector<Piece> finished;
        std::vector<Piece> halves;
    };

    [[nodiscard]] MovingPoint at(double time) const {
        const Point now = curve_.at(time);
        return {.now = now, .later = later_ != nullptr ? later_->at(time) : now};
    }

    /// Returns a deviation that holds for every blend of the two curves.
    [[nodiscard]] double deviation_at(int level, std::uint64_t index) const {
        const double later = later_ != nullptr ? later_->deviation(level, index) : 0;
        return std::max(curve_.deviation(level, index), later);
    }

    /// Drops, finishes or halves each of the intervals in `open`. At the last level, none is halved.
    [[nodiscard]] Outcome halve(std::span<const Piece> open, int level, bool is_last_level) const {
        Outcome outcome;
        outcome.halves.reserve(2 * open.size());
        const double intervals = std::ldexp(1.0, level);
        for (const Piece& piece : open) {
            const auto index = static_cast<std::uint64_t>(piece.begin * intervals);
            const double deviation = deviation_at(level, index);
            Box chord_bounds;
            for (const Point corner : {piece.from.now, piece.to.now, piece.from.later, piece.to.later})
                chord_bounds.add(corner);
            if (!chord_bounds.overlaps(refinement_.region, deviation)) continue;

            const bool is_accurate = deviation <= refinement_.tolerance;
            if (is_last_level || (is_accurate && within(piece.from, piece.to, refinement_.longest))) {
                outcome.finished.push_back(piece);
                continue;
            }
            const double time = (piece.begin + piece.end) / 2;
            const MovingPoint middle = at(time);
            outcome.halves.push_back({.from = piece.from, .to = middle, .begin = piece.begin, .end = time});
            outcome.halves.push_back({.from = middle, .to = piece.to, .begin = time, .end = piece.end});
        }
        return outcome;
    }

    const PeriodicCurve& curve_;
    const PeriodicCurve* later_;
    Refinement refinement_;
};

/// Removes pieces from the front of `pieces`, and returns them merged into one. It takes at least one piece, and then
/// more while every joint between them stays within `tolerance` of the result.
Piece take_merged(std::span<const Piece>& pieces, double tolerance, double longest) {
    const std::size_t most = std::min(pieces.size(), most_merged_pieces);
    Piece merged = pieces.front();
    std::size_t count = 1;
    for (; count < most; ++count) {
        const Piece& next = pieces[count];
        if (next.begin != merged.end) break; // What lay between them was outside the region.
        const Piece longer{.from = merged.from, .to = next.to, .begin = merged.begin, .end = next.end};
        if (!within(longer.from, longer.to, longest)) break;
        const auto ends_near_longer = [&](const Piece& part) {
            return within(point_on_piece(longer, part.end), part.to, tolerance);
        };
        if (!std::ranges::all_of(pieces.first(count), ends_near_longer)) break;
        merged = longer;
    }
    pieces = pieces.subspan(count);
    return merged;
}

/// Appends to `drawn` the parts of `piece` during which the pen is down.
void add_pen_down(const Piece& piece, std::span<const PenSpan> pen, std::vector<Piece>& drawn) {
    const auto first_span = std::ranges::upper_bound(pen, piece.begin, {}, &PenSpan::end);
    for (auto span = first_span; span != pen.end() && span->begin < piece.end; ++span) {
        const double begin = std::max(piece.begin, span->begin);
        const double end = std::min(piece.end, span->end);
        if (end > begin)
            drawn.push_back({.from = point_on_piece(piece, begin),
                             .to = point_on_piece(piece, end),
                             .begin = begin,
                             .end = end,
                             .span = static_cast<std::size_t>(span - pen.begin())});
    }
}

} // namespace

std::vector<Piece> tessellate(const PeriodicCurve& curve, const PeriodicCurve* later, std::span<const PenSpan> pen,
                              const Refinement& refinement, const Cancellation& cancellation) {
    Refinement subdivision = refinement;
    subdivision.tolerance *= subdivision_share;
    const std::vector<Piece> pieces = Refiner(curve, later, subdivision).run(cancellation);

    const double merging_tolerance = refinement.tolerance - subdivision.tolerance;
    const auto merge_and_clip = [&](std::size_t begin, std::size_t end) {
        std::vector<Piece> drawn;
        auto remaining = std::span(pieces).subspan(begin, end - begin);
        while (!remaining.empty()) {
            const Piece merged = take_merged(remaining, merging_tolerance, refinement.longest);
            add_pen_down(merged, pen, drawn);
        }
        return drawn;
    };
    std::vector<Piece> drawn;
    for (const auto& run : parallel_runs(pieces.size(), merging_grain, merge_and_clip))
        drawn.insert(drawn.end(), run.begin(), run.end());
    return drawn;
}

} // namespace epi
