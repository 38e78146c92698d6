// Tests the stage that splats small circles and links, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("splat: the shader's atomics fill the cells that its twin does") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    ChainDraw chain = chain_of(rough_series(3000));
    chain.style.circles = {Colour::hex(0x80c0ff, 140), 0.7};
    chain.style.links.width = 3;
    if (GENERATE(false, true)) chain = adorned(chain);
    for (const double scale : {30.0, 3e3, 2e4})
        CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, scale)).splat_error() < 0.01);
}

} // namespace
} // namespace epi::test
