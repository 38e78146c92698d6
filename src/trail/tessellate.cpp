// Adaptive subdivision. The period is halved again and again. An interval is dropped when its chord, widened by its
// deviation, misses the region. It is finished when its deviation is small enough. So the work depends on what is
// visible, at any zoom. Halving makes more pieces than are needed, so a PieceMerger then joins neighbours.
//
// The intervals are visited depth first. That gives the pieces in order of time, so none has to be stored. The work
// starts on the calling thread, where most views finish it. If it turns out to be long, the intervals that remain are
// halved into a few hundred parts for all cores. Only counts decide that, so the result is the same on every machine.
//
// If the budget runs out, the work starts again breadth first, and stops at a level. The whole curve is then equally
// coarse.
#include "trail/tessellate.hpp"
#include "system/parallel.hpp"
#include "trail/piece_merger.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>

namespace epi {
namespace {

constexpr int first_level = 2;
constexpr int last_level = 52; // Down to this level, the ends of an interval are exact in a double.

/// The shares of the tolerance for the error of the curve's points, and for a piece's deviation. Merging gets the rest.
constexpr double evaluation_share = 0.04;
constexpr double subdivision_share = 0.4;

/// After so many intervals, a walk pauses to check the budget and the cancellation. The first pause ends the work of
/// the calling thread alone.
constexpr std::size_t intervals_between_pauses = std::size_t{1} << 15;
constexpr std::size_t most_parts = 512;
/// For each piece of the budget, so many intervals may be visited. Curves need about five.
constexpr std::size_t intervals_for_each_piece = 16;

/// One of the halves, quarters, eighths and so on of the period.
struct DyadicInterval {
    Piece chord;
    int level = 0;
    std::uint64_t index = 0;
};

/// Decides what becomes of an interval.
class Subdivision {
public:
    enum class Action { drop, finish, halve };
    struct Decision {
        Action action = Action::drop;
        double slack = 0; ///< The share of the tolerance that the interval's chord leaves for merging.
    };

    Subdivision(const MovingCurve& curve, const Refinement& refinement)
        : curve_(curve), region_(refinement.region), evaluation_tolerance_(evaluation_share * refinement.tolerance),
          inverse_tolerance_(1 / refinement.tolerance), inverse_longest_(1 / refinement.longest) {}

    [[nodiscard]] bool morphs() const { return curve_.target != nullptr; }

    [[nodiscard]] std::vector<DyadicInterval> whole_period() const {
        std::vector<DyadicInterval> intervals;
        for (int index = 0; index < (1 << first_level); ++index) {
            const double begin = std::ldexp(index, -first_level);
            const double end = std::ldexp(index + 1, -first_level);
            intervals.push_back({.chord = {.from = at(begin), .to = at(end), .begin = begin, .end = end},
                                 .level = first_level,
                                 .index = static_cast<std::uint64_t>(index)});
        }
        return intervals;
    }

    [[nodiscard]] Decision decide(const DyadicInterval& interval) const {
        const Piece& chord = interval.chord;
        const double deviation = deviation_of(interval);
        Box bounds{.low = chord.from.now, .high = chord.from.now};
        bounds.add(chord.to.now);
        if (morphs()) {
            bounds.add(chord.from.later);
            bounds.add(chord.to.later);
        }
        if (!bounds.overlaps(region_, deviation + evaluation_tolerance_)) return {.action = Action::drop};

        const double share = deviation * inverse_tolerance_;
        const bool is_finished = (share <= subdivision_share && is_short(chord)) || interval.level == last_level;
        return {.action = is_finished ? Action::finish : Action::halve,
                .slack = 1 - evaluation_share - std::min(share, subdivision_share)};
    }

    /// Makes `interval` its own first half, and `second` the other one.
    void halve(DyadicInterval& interval, DyadicInterval& second) const {
        Piece& chord = interval.chord;
        const double time = (chord.begin + chord.end) / 2;
        const MovingPoint middle = at(time);
        ++interval.level;
        interval.index *= 2;
        second.chord.from = middle;
        second.chord.to = chord.to;
        second.chord.begin = time;
        second.chord.end = chord.end;
        second.level = interval.level;
        second.index = interval.index + 1;
        chord.to = middle;
        chord.end = time;
    }

    /// Halves the intervals level by level, for as long as there can be no more than `most`. They stay in order.
    [[nodiscard]] std::vector<DyadicInterval> spread(std::vector<DyadicInterval> intervals, std::size_t most,
                                                     const Cancellation& cancellation) const {
        std::vector<DyadicInterval> next;
        for (int level = first_level; level < last_level; ++level) {
            const auto candidates =
                static_cast<std::size_t>(std::ranges::count(intervals, level, &DyadicInterval::level));
            if (candidates == 0) continue;
            if (intervals.size() + candidates > most) break;
            next.clear();
            next.reserve(intervals.size() + candidates);
            for (const DyadicInterval& interval : intervals) {
                cancellation.check();
                const Action action = interval.level == level ? decide(interval).action : Action::finish;
                if (action != Action::drop) next.push_back(interval);
                if (action != Action::halve) continue;
                DyadicInterval second;
                halve(next.back(), second);
                next.push_back(second);
            }
            intervals.swap(next);
        }
        return intervals;
    }

private:
    [[nodiscard]] MovingPoint at(double time) const {
        const Point own = curve_.own->approximately_at(time, evaluation_tolerance_);
        if (!morphs()) return {.now = own, .later = own};
        const Point target = curve_.target->approximately_at(time, evaluation_tolerance_);
        return {.now = mix(own, target, curve_.first_blend), .later = mix(own, target, curve_.last_blend)};
    }

    /// Returns a deviation that holds for every blend from the first to the last.
    [[nodiscard]] double deviation_of(const DyadicInterval& interval) const {
        const double own = curve_.own->deviation(interval.level, interval.index);
        if (!morphs()) return own;
        const double change = curve_.target->deviation(interval.level, interval.index) - own;
        return own + std::max(change * curve_.first_blend, change * curve_.last_blend);
    }

    [[nodiscard]] bool is_short(const Piece& chord) const {
        return are_within(chord.from.now, chord.to.now, inverse_longest_) &&
               (!morphs() || are_within(chord.from.later, chord.to.later, inverse_longest_));
    }

    MovingCurve curve_;
    Box region_;
    double evaluation_tolerance_;
    double inverse_tolerance_;
    double inverse_longest_;
};

/// What all threads have spent. Whether it runs out does not depend on their order.
class PieceBudget {
public:
    explicit PieceBudget(std::size_t pieces) : most_pieces_(pieces) {}

    void spend(std::size_t pieces, std::size_t intervals) {
        pieces_ += pieces;
        intervals_ += intervals;
    }
    [[nodiscard]] bool has_run_out() const {
        return pieces_ > most_pieces_ || intervals_ / intervals_for_each_piece > most_pieces_;
    }

private:
    std::size_t most_pieces_;
    std::atomic<std::size_t> pieces_ = 0;
    std::atomic<std::size_t> intervals_ = 0;
};

/// Subdivides some intervals depth first.
class DepthFirstWalk {
public:
    /// There may be at most as many intervals as the first level has.
    DepthFirstWalk(const Subdivision& subdivision, std::span<const DyadicInterval> intervals, const PieceMerger& merger)
        : subdivision_(subdivision), merger_(merger), depth_(intervals.size()) {
        std::ranges::reverse_copy(intervals, stack_.begin());
    }

    /// Goes on until the next pause.
    [[gnu::flatten]] void advance(PieceBudget& budget) {
        const std::size_t merged_before = merger_.merged_count();
        std::size_t visited = 0;
        while (depth_ > 0 && visited < intervals_between_pauses) {
            DyadicInterval interval = stack_[--depth_];
            Subdivision::Decision decision = subdivision_.decide(interval);
            for (++visited; decision.action == Subdivision::Action::halve; ++visited) {
                subdivision_.halve(interval, stack_[depth_++]);
                decision = subdivision_.decide(interval);
            }
            if (decision.action == Subdivision::Action::finish) merger_.add(interval.chord, decision.slack);
        }
        merger_.flush();
        budget.spend(merger_.merged_count() - merged_before, visited);
    }

    [[nodiscard]] bool is_done() const { return depth_ == 0; }

    /// Returns the intervals that have not been visited, in order of time.
    [[nodiscard]] std::vector<DyadicInterval> remaining() const {
        const auto waiting = std::span(stack_).first(depth_);
        return {waiting.rbegin(), waiting.rend()};
    }

private:
    const Subdivision& subdivision_;
    PieceMerger merger_;
    std::array<DyadicInterval, last_level + (1 << first_level)> stack_; ///< The earliest interval is on top.
    std::size_t depth_;
};

/// Keeps the pieces as they are.
class PieceList final : public PieceSink {
public:
    void resize(std::size_t parts) override { parts_.resize(parts); }
    void add(std::size_t part, const Piece& piece) override { parts_[part].push_back(piece); }

    [[nodiscard]] std::vector<Piece> joined() const {
        std::vector<Piece> pieces;
        for (const std::vector<Piece>& part : parts_) pieces.insert(pieces.end(), part.begin(), part.end());
        return pieces;
    }

private:
    std::vector<std::vector<Piece>> parts_;
};

/// One call of tessellate().
struct Tessellation {
    Subdivision subdivision;
    std::span<const PenSpan> pen;
    const Refinement& refinement;
    PieceSink& sink;
    const Cancellation& cancellation;

    [[nodiscard]] PieceMerger merger_for(std::size_t part) const {
        return {refinement, subdivision.morphs(), pen, sink, part};
    }

    /// Returns false if the budget ran out.
    [[nodiscard]] bool run_to_tolerance() const {
        PieceBudget budget(refinement.budget);
        sink.resize(1);
        DepthFirstWalk first_walk(subdivision, subdivision.whole_period(), merger_for(0));
        first_walk.advance(budget);
        if (first_walk.is_done() || budget.has_run_out()) return !budget.has_run_out();

        const std::vector<DyadicInterval> parts = subdivision.spread(first_walk.remaining(), most_parts, cancellation);
        sink.resize(1 + parts.size());
        parallel_each(parts.size(), 1, [&](std::size_t part) {
            DepthFirstWalk walk(subdivision, std::span(parts).subspan(part, 1), merger_for(1 + part));
            while (!walk.is_done() && !budget.has_run_out()) {
                cancellation.check();
                walk.advance(budget);
            }
        });
        return !budget.has_run_out();
    }

    void run_coarsely() const {
        sink.resize(0);
        sink.resize(1);
        PieceMerger merger = merger_for(0);
        const std::size_t most = std::min(refinement.budget, refinement.coarse_budget);
        for (const DyadicInterval& interval : subdivision.spread(subdivision.whole_period(), most, cancellation)) {
            const Subdivision::Decision decision = subdivision.decide(interval);
            if (decision.action != Subdivision::Action::drop) merger.add(interval.chord, decision.slack);
        }
        merger.flush();
    }
};

} // namespace

void tessellate(const MovingCurve& curve, std::span<const PenSpan> pen, const Refinement& refinement, PieceSink& sink,
                const Cancellation& cancellation) {
    cancellation.check();
    const Tessellation tessellation{.subdivision = Subdivision(curve, refinement),
                                    .pen = pen,
                                    .refinement = refinement,
                                    .sink = sink,
                                    .cancellation = cancellation};
    if (!tessellation.run_to_tolerance()) tessellation.run_coarsely();
}

std::vector<Piece> tessellate(const PeriodicCurve& curve, const PeriodicCurve* later, std::span<const PenSpan> pen,
                              const Refinement& refinement, const Cancellation& cancellation) {
    PieceList list;
    tessellate({.own = &curve, .target = later}, pen, refinement, list, cancellation);
    return list.joined();
}

} // namespace epi
