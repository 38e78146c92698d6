// Tests the stage that sorts the visible blocks into bins, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("cull_blocks: the shader fills the bins that its twin does") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const ChainDraw rough = chain_of(rough_series(40'000));
    for (const ChainDraw& chain : {rough, morphing(rough), chain_of(garden(300, 200))})
        for (const double scale : {20.0, 3e4, 1e12}) {
            CAPTURE(scale, chain.blend);
            CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, scale)).cull_blocks_differences() == 0);
        }
}

} // namespace

} // namespace epi::test
