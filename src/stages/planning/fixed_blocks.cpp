// A block's summary is made from eight groups of the survey. Each curve is read from its end, so that the sums over the
// tail can be kept as it goes, with the smallest numbers added first.

#include "stages/planning/fixed_blocks.hpp"

#include "stages/planning/plan.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// A curve with no rotating terms has one empty block.
std::size_t blocks_for_terms(std::size_t terms) {
    return std::max<std::size_t>(1, (terms + shader::block_size - 1) / shader::block_size);
}

/// Returns how many terms at each end of a chain are far enough from the crowd to have arrowheads.
std::uint32_t headed_terms_at_end() {
    constexpr float any_length = 1e9;
    std::uint32_t terms = 1;
    while (shader::head_opacity(any_length, shader::crowd_opacity(terms, 2 * terms, shader::shortest_headed_link)) > 0)
        ++terms;
    // A device may round the other way.
    return terms + 1;
}

} // namespace

std::size_t terms_through_block(const TermSurvey& survey, std::size_t count) {
    const TermSurvey::Curve& last = survey.curves().back();
    const std::size_t blocks = blocks_for_terms(std::min(count, last.rotating_terms));
    return last.first_term + std::min(last.rotating_terms, blocks * shader::block_size);
}

FixedBlocks::FixedBlocks(const TermSurvey& survey, const BandLayout* layout, std::size_t resident_terms) {
    const std::size_t heads_in_curve = 2 * std::size_t{headed_terms_at_end()};
    for (std::uint32_t index = 0; index < survey.curves().size(); ++index) {
        add_curve(survey.curves()[index], index);
        most_heads_ += std::min(survey.curves()[index].rotating_terms, heads_in_curve);
    }
    if (layout != nullptr) add_bands(*layout);
    while (summaries_.back().whole.first + count_of(summaries_.back().whole) > resident_terms) summaries_.pop_back();
    count_blocks();
}

void FixedBlocks::add_curve(const TermSurvey::Curve& curve, std::uint32_t index) {
    const std::size_t first_block = summaries_.size();
    const std::size_t blocks = blocks_for_terms(curve.rotating_terms);
    summaries_.resize(first_block + blocks);
    double tail_sum = 0;
    double tail_squares = 0;
    for (std::size_t block = blocks; block-- > 0;) {
        const std::size_t first_group = block * TermSurvey::groups_in_block;
        const std::size_t end_group = std::min(curve.groups.size(), first_group + TermSurvey::groups_in_block);
        double reach = 0;
        float largest = 0;
        for (const TermSurvey::Group& group : std::span(curve.groups).first(end_group).subspan(first_group)) {
            reach += group.radius_sum;
            largest = std::max(largest, group.max_radius);
            tail_squares += double{group.root_sum_of_squares} * group.root_sum_of_squares;
            terms_by_radius_.add(group.max_radius, TermSurvey::group_size);
        }
        tail_sum += reach;

        const std::size_t skipped = block * shader::block_size;
        const auto first_term = static_cast<std::uint32_t>(curve.first_term + skipped);
        const std::size_t count = std::min<std::size_t>(shader::block_size, curve.rotating_terms - skipped);
        summaries_[first_block + block] = {
            .whole = {.first = first_term,
                      .count_and_flags = static_cast<std::uint32_t>(count),
                      .curve = index,
                      .curve_first_block = static_cast<std::uint32_t>(first_block),
                      .reach = static_cast<float>(reach),
                      .curve_first_term = static_cast<std::uint32_t>(curve.first_term),
                      .curve_end_term = static_cast<std::uint32_t>(curve.first_term + curve.rotating_terms),
                      .first_term = first_term},
            .largest_radius = largest,
            .tail_radius_sum = static_cast<float>(tail_sum),
            .tail_root_sum_of_squares = static_cast<float>(std::sqrt(tail_squares))};
    }
    summaries_.back().whole.count_and_flags |= shader::block_ends_curve;
}

void FixedBlocks::add_bands(const BandLayout& layout) {
    // The bands are in the order of their terms, so each one's block is at or after that of the one before.
    std::size_t block = 0;
    for (std::uint32_t index = 0; index < layout.bands.size(); ++index) {
        const BandLayout::Band& band = layout.bands[index];
        while (summaries_[block].whole.curve < band.curve) ++block;
        block = summaries_[block].whole.curve_first_block + band.first_group / TermSurvey::groups_in_block;
        summaries_[block].whole.count_and_flags |= shader::block_is_bands;
        summaries_[block].band = index;
    }
}

void FixedBlocks::count_blocks() {
    for (const shader::BlockSummary& block : summaries_) {
        const std::uint32_t count = count_of(block.whole);
        const float kept_size = block.tail_radius_sum / shader::max_dropped_radius_sum;
        const float unbanded_size = std::max(block.whole.reach / shader::max_band_radius_sum,
                                             block.tail_radius_sum / shader::max_banded_radius_sum);
        const bool has_band = has_flag(block.whole, shader::block_is_bands);
        terms_ += count;
        blocks_by_radius_.add(block.largest_radius, 1);
        terms_by_tail_sum_.add(block.tail_radius_sum, count);
        terms_by_tail_magnitude_.add(block.tail_root_sum_of_squares, count);
        terms_by_evaluation_.add(has_band ? std::min(kept_size, unbanded_size) : kept_size, count);
    }
    for (SizeHistogram* histogram :
         {&terms_by_radius_, &blocks_by_radius_, &terms_by_tail_sum_, &terms_by_tail_magnitude_, &terms_by_evaluation_})
        histogram->finish();
}

std::size_t FixedBlocks::blocks_in_use(const shader::ChainConstants& frame) const {
    const auto is_used = [&](const shader::BlockSummary& block) { return count_of(plan_block(block, frame)) > 0; };
    // A curve's first block stays even if it is empty, because it gives the tip.
    const auto second_of_last_curve = summaries_.begin() + summaries_.back().whole.curve_first_block + 1;
    return static_cast<std::size_t>(std::partition_point(second_of_last_curve, summaries_.end(), is_used) -
                                    summaries_.begin());
}

std::size_t FixedBlocks::bandable_terms(double scale, std::size_t wanted) const {
    const std::size_t kept = std::min(wanted, terms_by_tail_sum_.at_least(shader::max_dropped_radius_sum / scale));
    const std::size_t too_large = terms_reaching(shader::max_band_radius_sum / shader::block_size / scale);
    return kept - std::min(kept, too_large);
}

WorkBounds FixedBlocks::work_in(const shader::ChainConstants& frame, std::size_t wanted) const {
    // Without culling, no term is too small.
    const double pixel = (frame.flags & shader::chain_culls) != 0 ? 1.0 / frame.scale : 0;
    const double least_precise = double{shader::max_float_magnitude} / frame.scale;
    return {.kept = std::min(wanted, terms_by_tail_sum_.at_least(shader::max_dropped_radius_sum * pixel)),
            .evaluated = std::min(wanted, terms_by_evaluation_.at_least(pixel)),
            .precise = std::min(wanted, terms_by_tail_magnitude_.at_least(least_precise))};
}

} // namespace epi
