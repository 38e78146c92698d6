// Tests the stage that lists the visible circles and links, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("cull: the shader lists the circles and links that its twin does") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    Series series = rough_series(3000);
    series.curves[0].terms[2990].colour = Colour::hex(0x20c040);
    ChainDraw plain = chain_of(series);
    plain.style.highlight = Highlight{.term = 2995, .colour = Colour::hex(0xff0000)};
    for (const ChainDraw& chain : {plain, adorned(morphing(plain))})
        for (const double scale : {20.0, 5e3, 1e6, 1e12}) {
            CAPTURE(scale, chain.blend);
            // Each may stray from the chain by its own merging of links.
            CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, scale)).cull_error() <
                  (scale < 1e4 ? 2 * shader::link_merge_distance : 0.25));
        }
}

} // namespace
} // namespace epi::test
