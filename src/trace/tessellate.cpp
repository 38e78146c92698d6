#include "trace/tessellate.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr int first_level = 2;
constexpr int last_level = 52; // times stay exact in a double

struct Interval {
    std::uint64_t index = 0;
    Point from;
    Point to;
};

/// Halves intervals a level at a time, so that running out of budget leaves the whole curve equally coarse.
std::vector<Piece> refine(const Traceable& curve, const Refinement& refinement) {
    std::vector<Piece> pieces;
    std::vector<Interval> open;
    std::vector<Interval> halves;
    for (std::uint64_t index = 0; index < 1U << first_level; ++index) {
        const auto point = [&](std::uint64_t at) {
            return curve.at(std::ldexp(static_cast<double>(at), -first_level));
        };
        open.push_back({index, point(index), point(index + 1)});
    }
    for (int level = first_level; !open.empty(); ++level) {
        const double duration = std::ldexp(1.0, -level);
        const bool last = level == last_level || pieces.size() + 2 * open.size() > refinement.budget;
        const auto earlier = static_cast<std::ptrdiff_t>(pieces.size());
        for (const Interval& interval : open) {
            const double deviation = curve.deviation(level, interval.index);
            Box chord;
            chord.add(interval.from);
            chord.add(interval.to);
            if (!chord.overlaps(refinement.region, deviation)) continue;
            const double begin = static_cast<double>(interval.index) * duration;
            if (last || (deviation <= refinement.tolerance && chord.size() <= refinement.longest)) {
                pieces.push_back({interval.from, interval.to, begin, begin + duration});
                continue;
            }
            const Point middle = curve.at(begin + duration / 2);
            halves.push_back({2 * interval.index, interval.from, middle});
            halves.push_back({2 * interval.index + 1, middle, interval.to});
        }
        std::ranges::inplace_merge(pieces, pieces.begin() + earlier, {}, &Piece::begin);
        open.swap(halves);
        halves.clear();
    }
    return pieces;
}

Point position(const Piece& piece, double time) {
    return mix(piece.from, piece.to, (time - piece.begin) / (piece.end - piece.begin));
}

/// Halving overshoots. This joins neighbours again while every joint between them stays within `tolerance`.
void rejoin(std::vector<Piece>& pieces, double tolerance, double longest) {
    constexpr std::size_t most = 24;
    std::size_t kept = 0;
    for (std::size_t first = 0; first < pieces.size();) {
        Piece joined = pieces[first];
        std::size_t next = first + 1;
        for (; next < std::min(pieces.size(), first + most) && pieces[next].begin == joined.end; ++next) {
            const Piece longer{joined.from, pieces[next].to, joined.begin, pieces[next].end};
            const auto close = [&](const Piece& part) {
                return length(position(longer, part.end) - part.to) <= tolerance;
            };
            if (length(longer.to - longer.from) > longest || !std::all_of(&pieces[first], &pieces[next], close)) break;
            joined = longer;
        }
        pieces[kept++] = joined;
        first = next;
    }
    pieces.resize(kept);
}

} // namespace

std::vector<Piece> tessellate(const Traceable& curve, std::span<const PenSpan> pen, const Refinement& refinement) {
    Refinement finer = refinement;
    finer.tolerance *= 0.4;
    std::vector<Piece> pieces = refine(curve, finer);
    rejoin(pieces, refinement.tolerance - finer.tolerance, refinement.longest);

    std::vector<Piece> drawn;
    drawn.reserve(pieces.size());
    for (const Piece& piece : pieces)
        for (auto span = std::ranges::upper_bound(pen, piece.begin, {}, &PenSpan::end);
             span != pen.end() && span->begin < piece.end; ++span) {
            const double begin = std::max(piece.begin, span->begin);
            const double end = std::min(piece.end, span->end);
            if (end > begin) drawn.push_back({position(piece, begin), position(piece, end), begin, end, &*span});
        }
    return drawn;
}

} // namespace epi
