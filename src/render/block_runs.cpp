#include "render/block_runs.hpp"

#include "stages/chain.hpp"
#include "stages/planning/plan.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// Appends the block's runs, without their positions and fates.
void append_runs(std::vector<BlockRun>& runs, const PlannedChain& chain, const shader::Block& block) {
    BlockRun run{.curve = block.curve, .reach = block.reach * chain.survey->extent()};
    if (!has_flag(block, shader::block_is_bands)) {
        run.first = 1 + block.first - block.curve_first_term;
        run.count = count_of(block);
        run.evaluation = has_flag(block, shader::block_is_precise) ? Evaluation::fixed_point : Evaluation::floats;
        if (run.count > 0) runs.push_back(run);
        return;
    }
    run.evaluation = Evaluation::band;
    for (const BandLayout::Band& band : std::span(chain.band_layout->bands).subspan(block.first, count_of(block))) {
        run.first = 1 + band.first_group * TermSurvey::group_size;
        run.count = band.terms_in(*chain.draw.series).size();
        runs.push_back(run);
    }
}

Point vector_of_run(const BlockRun& run, const ChainDraw& draw) {
    const BlendedTerms terms = draw.terms_of(run.curve);
    TermVectors vectors;
    Point sum;
    for (std::size_t done = 0; done < run.count; done += TermVectors::most) {
        const std::size_t count = std::min(TermVectors::most, run.count - done);
        sum += rotate_terms(terms.part(run.first + done, count), to_turn(draw.time), vectors);
    }
    return sum;
}

/// These are the rules of shaders/cull_blocks.comp, without its margin for the width of lines.
BlockFate fate_of_run(const BlockRun& run, const ViewTransform& view) {
    const Point start = view.to_pixels(run.start);
    const double reach = run.reach * view.scale;
    if (std::abs(start.real()) > view.size.width / 2.0 + reach ||
        std::abs(start.imag()) > view.size.height / 2.0 + reach)
        return BlockFate::out_of_view;
    const bool is_tiny = run.evaluation == Evaluation::band || reach <= shader::band_merge_distance;
    return is_tiny ? BlockFate::merged : BlockFate::walked;
}

} // namespace

std::vector<BlockRun> block_runs(const PlannedChain& chain, const ViewTransform& view, bool culling) {
    std::vector<BlockRun> runs;
    for (const shader::Block& block : chain.blocks) append_runs(runs, chain, block);
    std::vector<Point> vectors(runs.size());
    parallel_each(runs.size(), light_grain / shader::block_size,
                  [&](std::size_t index) { vectors[index] = vector_of_run(runs[index], chain.draw); });

    for (std::size_t index = 0; index < runs.size(); ++index) {
        BlockRun& run = runs[index];
        const bool starts_curve = index == 0 || runs[index - 1].curve != run.curve;
        run.start = starts_curve ? constant_term_of(chain.draw, run.curve) : runs[index - 1].end;
        run.end = run.start + vectors[index];
        if (culling) run.fate = fate_of_run(run, view);
    }
    return runs;
}

} // namespace epi
