#include "trail/tessellate.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr int first_level = 2;
constexpr int last_level = 52; // times stay exact in a double

MovingPoint position(const Piece& piece, double time) {
    const double share = (time - piece.begin) / (piece.end - piece.begin);
    return {mix(piece.from.now, piece.to.now, share), mix(piece.from.later, piece.to.later, share)};
}

/// Whether the two are within `distance` of each other all through the morph.
bool within(const MovingPoint& a, const MovingPoint& b, double distance) {
    const Point now = (a.now - b.now) / distance;
    const Point later = (a.later - b.later) / distance;
    return dot(now, now) <= 1 && dot(later, later) <= 1;
}

class Refiner {
public:
    Refiner(const PeriodicCurve& curve, const PeriodicCurve* later, const Refinement& refinement)
        : curve_(curve), later_(later), refinement_(refinement) {}

    /// Halves intervals a level at a time, so that running out of budget leaves the whole curve equally coarse.
    [[nodiscard]] std::vector<Piece> run(const Cancellation& cancellation) const {
        std::vector<Piece> pieces;
        std::vector<Piece> open;
        for (int index = 0; index < 1 << first_level; ++index) {
            const double begin = std::ldexp(index, -first_level);
            const double end = std::ldexp(index + 1, -first_level);
            open.push_back({at(begin), at(end), begin, end});
        }
        for (int level = first_level; !open.empty(); ++level) {
            const bool last = level == last_level || pieces.size() + 2 * open.size() > refinement_.budget;
            const auto outcomes = parallel_runs(open.size(), 256, [&](std::size_t begin, std::size_t end) {
                cancellation.check();
                return halve(std::span(open).subspan(begin, end - begin), level, last);
            });
            const auto earlier = std::ssize(pieces);
            open.clear();
            for (const Outcome& outcome : outcomes) {
                pieces.insert(pieces.end(), outcome.finished.begin(), outcome.finished.end());
                open.insert(open.end(), outcome.halves.begin(), outcome.halves.end());
            }
            std::ranges::inplace_merge(pieces, pieces.begin() + earlier, {}, &Piece::begin);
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
        return {now, later_ != nullptr ? later_->at(time) : now};
    }

    [[nodiscard]] Outcome halve(std::span<const Piece> open, int level, bool last) const {
        Outcome outcome;
        outcome.halves.reserve(2 * open.size());
        const double intervals = std::ldexp(1.0, level);
        for (const Piece& piece : open) {
            const auto index = static_cast<std::uint64_t>(piece.begin * intervals);
            const double deviation =
                std::max(curve_.deviation(level, index), later_ != nullptr ? later_->deviation(level, index) : 0);
            Box swept;
            for (const Point corner : {piece.from.now, piece.to.now, piece.from.later, piece.to.later})
                swept.add(corner);
            if (!swept.overlaps(refinement_.region, deviation)) continue;
            if (last || (deviation <= refinement_.tolerance && within(piece.from, piece.to, refinement_.longest))) {
                outcome.finished.push_back(piece);
                continue;
            }
            const double time = (piece.begin + piece.end) / 2;
            const MovingPoint middle = at(time);
            outcome.halves.push_back({piece.from, middle, piece.begin, time});
            outcome.halves.push_back({middle, piece.to, time, piece.end});
        }
        return outcome;
    }

    const PeriodicCurve& curve_;
    const PeriodicCurve* later_;
    Refinement refinement_;
};

/// Halving overshoots. This joins the first piece with its neighbours while every joint between them stays within
/// `tolerance`, and takes them off the list.
Piece rejoin(std::span<const Piece>& pieces, double tolerance, double longest) {
    constexpr std::size_t most = 24;
    Piece joined = pieces.front();
    std::size_t count = 1;
    for (; count < std::min(pieces.size(), most) && pieces[count].begin == joined.end; ++count) {
        const Piece longer{joined.from, pieces[count].to, joined.begin, pieces[count].end};
        const auto close = [&](const Piece& part) { return within(position(longer, part.end), part.to, tolerance); };
        if (!within(longer.from, longer.to, longest) || !std::ranges::all_of(pieces.first(count), close)) break;
        joined = longer;
    }
    pieces = pieces.subspan(count);
    return joined;
}

void add_pen_down(const Piece& piece, std::span<const PenSpan> pen, std::vector<Piece>& drawn) {
    for (auto span = std::ranges::upper_bound(pen, piece.begin, {}, &PenSpan::end);
         span != pen.end() && span->begin < piece.end; ++span) {
        const double begin = std::max(piece.begin, span->begin);
        const double end = std::min(piece.end, span->end);
        if (end > begin)
            drawn.push_back({position(piece, begin), position(piece, end), begin, end,
                             static_cast<std::size_t>(span - pen.begin())});
    }
}

} // namespace

std::vector<Piece> tessellate(const PeriodicCurve& curve, const PeriodicCurve* later, std::span<const PenSpan> pen,
                              const Refinement& refinement, const Cancellation& cancellation) {
    Refinement finer = refinement;
    finer.tolerance *= 0.4;
    const std::vector<Piece> pieces = Refiner(curve, later, finer).run(cancellation);
    const auto drawn_of = [&](std::size_t begin, std::size_t end) {
        std::vector<Piece> drawn;
        for (auto rest = std::span(pieces).subspan(begin, end - begin); !rest.empty();)
            add_pen_down(rejoin(rest, refinement.tolerance - finer.tolerance, refinement.longest), pen, drawn);
        return drawn;
    };
    std::vector<Piece> drawn;
    for (const auto& run : parallel_runs(pieces.size(), 2048, drawn_of))
        drawn.insert(drawn.end(), run.begin(), run.end());
    return drawn;
}

} // namespace epi
