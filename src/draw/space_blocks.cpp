#include "draw/space_blocks.hpp"

#include "system/parallel.hpp"

#include <algorithm>
#include <space_look.h>

namespace epi {

EllipseAxes ellipse_of(const SpaceSeries& series, std::size_t chain, std::size_t term) {
    const SpaceTerm found = series.term(chain, term);
    return {.a = found.a, .b = -found.b};
}

SpaceBlocks::SpaceBlocks(SpaceSeries series, const Cancellation& cancellation) : series_(std::move(series)) {
    for (std::size_t chain = 0; chain < series_.chain_count(); ++chain)
        for (std::size_t place = 0; place == 0 || 1 + place * shader::block_size < series_.term_count(chain); ++place)
            blocks_.push_back({.chain = chain, .place = place});

    parallel_each(blocks_.size(), light_grain / shader::block_size, [&](std::size_t index) {
        cancellation.check();
        SpaceBlock& block = blocks_[index];
        const std::size_t first = 1 + block.place * shader::block_size;
        const std::size_t end = std::min(first + shader::block_size, series_.term_count(block.chain));
        for (std::size_t term = first; term < end; ++term)
            block.reach += ellipse_of(series_, block.chain, term).bound();
    });

    double tail = 0;
    for (std::size_t remaining = blocks_.size(); remaining > 0; --remaining) {
        SpaceBlock& block = blocks_[remaining - 1];
        block.tail = tail + block.reach;
        tail = block.place > 0 ? block.tail : 0;
    }
}

std::size_t SpaceBlocks::drawn_terms(const SpaceBlock& block, std::size_t count, double scale) const {
    if (block.tail * scale <= shader::dropped_space_tail) return 0;
    const std::size_t first = 1 + block.place * shader::block_size;
    const std::size_t end = std::min({first + shader::block_size, count, series_.term_count(block.chain)});
    return end - std::min(first, end);
}

std::span<const SpaceBlock> SpaceBlocks::drawn(std::size_t count, double scale) const {
    const auto is_needed = [&](const SpaceBlock& block) {
        return block.chain != blocks_.back().chain || block.place == 0 || drawn_terms(block, count, scale) > 0;
    };
    return {blocks_.begin(), std::ranges::partition_point(blocks_, is_needed)};
}

} // namespace epi
