// Tests the stage that plans a frame's blocks, and the host's bounds on its work.

#include "stages/plan.hpp"
#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("plan: the shader plans the blocks that its twin does") {
    const Gpu gpu(discrete_options());
    ChainDraw banded = chain_of(rough_series(1U << 18U));
    banded.style.highlight = Highlight{.term = 200'000, .colour = Colour::hex(0xff0000)};
    for (ChainDraw chain : {banded, chain_of(unequal_curves())})
        for (const auto& [count, scale] : {std::pair{SIZE_MAX, 0.1}, {SIZE_MAX, 150.0}, {1000, 1e9}, {1, 150.0}}) {
            CAPTURE(count, scale);
            chain.count = count;
            CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, scale)).plan_differences() == 0);
        }
}

TEST_CASE("plan: histograms bound the work of any N at any scale, and not loosely") {
    const Series series = rough_series(1U << 16U);
    const TermSurvey survey(series);
    const BandLayout layout = BandLayout::of_fixed_blocks(series, survey, {});
    const FixedBlocks blocks(survey, &layout, survey.rotating_terms());
    check_property([&](Dice& dice) {
        shader::ChainConstants frame{};
        frame.scale = std::exp2(static_cast<float>(dice.between<int>(0, 4000)) / 100);
        frame.flags = shader::chain_culls;
        frame.wanted_terms = dice.between<std::uint32_t>(0, (1U << 16U) - 1);
        frame.highlighted = UINT32_MAX;
        frame.block_count = static_cast<std::uint32_t>(blocks.summaries().size() + 1);
        const ChainPlan whole = cpu::plan(blocks, frame);
        frame.block_count = static_cast<std::uint32_t>(blocks.blocks_in_use(frame) + 1);
        const ChainPlan trimmed = cpu::plan(blocks, frame);
        ensure(trimmed.evaluated == whole.evaluated && trimmed.bands_used == whole.bands_used);

        // A block that N cuts short cannot use its band.
        const std::size_t bound = blocks.work_in(frame, frame.wanted_terms).evaluated;
        ensure(whole.evaluated <= bound + shader::block_size);
        ensure(bound <= whole.evaluated * 5 / 4 + 2 * std::size_t{shader::block_size});
    });
}

} // namespace

} // namespace epi::test
