#include "draw/display_list.hpp"
#include "series/morph.hpp"

#include <cmath>
#include <utility>

namespace epi {
namespace {

/// Returns how many lines begin at or before `turn`.
std::uint32_t begun_by(const LineSet& set, Turn turn) {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(set.lines, turn, {}, begin_of) - set.lines.begin());
}

} // namespace

std::uint32_t LineSet::finished_by(double time) const {
    // The margins allow for rounding.
    const double latest_begin = time - 1.001 * longest_duration - 1e-15;
    return latest_begin > 0 ? begun_by(*this, to_turn(latest_begin)) : 0;
}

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

    const double time = draw.trail->time;
    // This is measured from the start of the present period, so it is negative if the trail began in the one before.
    const double start = time - std::floor(time) - draw.trail->oldest();
    std::vector<LineRange> ranges;
    if (start < 0) ranges.push_back({.first = set.finished_by(start + 1), .end = all, .earlier_lap = true});
    ranges.push_back({.first = set.finished_by(start), .end = begun_by(set, to_turn(time))});
    std::erase_if(ranges, [](const LineRange& range) { return range.first >= range.end; });
    return ranges;
}

} // namespace epi
