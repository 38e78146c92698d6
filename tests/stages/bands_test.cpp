// Tests the stage that interpolates bands, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("bands: the shader interpolates as its twin does") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const ChainDraw chain = chain_of(rough_series(1U << 18U), GENERATE(0.0, 0.9999999));
    CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, 150)).bands_error() < 1e-4);
}

} // namespace
} // namespace epi::test
