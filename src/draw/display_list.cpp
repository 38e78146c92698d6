#include "draw/display_list.hpp"
#include "series/morph.hpp"

#include <cmath>
#include <utility>

namespace epi {
namespace {

/// Returns how many lines begin at or before `turn`.
std::uint32_t begun_by(const LineSet& set, Turn turn) {
    const auto begin = [](const shader::Line& line) { return from_words(line.begin.x, line.begin.y); };
    return static_cast<std::uint32_t>(std::ranges::upper_bound(set.lines, turn, {}, begin) - set.lines.begin());
}

} // namespace

shader::Line LineDraw::line(std::size_t index) const {
    return set->later.empty() ? set->lines[index]
                              : shader::blend_line(set->lines[index], set->later[index], static_cast<float>(blend));
}

ChainDraw ChainDraw::blended() const {
    ChainDraw plain = *this;
    if (target) {
        Chain chain{blend_terms(series->curves.front(), target->curves.front(), count, blend)};
        plain.series = std::make_shared<const Series>(Series{{std::move(chain)}});
    }
    plain.target = nullptr;
    return plain;
}

std::vector<LineRange> ranges_shown(const LineDraw& draw) {
    const LineSet& set = *draw.set;
    const auto all = static_cast<std::uint32_t>(set.lines.size());
    if (!draw.ink.colour.visible() || all == 0 || (draw.trail && draw.trail->oldest() <= 0)) return {};
    if (!draw.trail) return {{.first = 0, .end = all}};

    // A line that began before `from` may still be going on then. The margins allow for rounding.
    const auto first_unfinished_at = [&](double from) {
        const double earliest = from - 1.001 * set.longest_duration - 1e-15;
        return earliest > 0 ? begun_by(set, to_turn(earliest)) : 0;
    };
    const double time = draw.trail->time;
    // This is measured from the start of the present period, so it is negative if the trail began in the one before.
    const double start = time - std::floor(time) - draw.trail->oldest();
    std::vector<LineRange> ranges;
    if (start < 0) ranges.push_back({.first = first_unfinished_at(start + 1), .end = all, .earlier_lap = true});
    ranges.push_back({.first = first_unfinished_at(start), .end = begun_by(set, to_turn(time))});
    std::erase_if(ranges, [](const LineRange& range) { return range.first >= range.end; });
    return ranges;
}

} // namespace epi
