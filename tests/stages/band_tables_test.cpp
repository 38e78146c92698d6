// Tests the stage that builds the tables of bands, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("band_tables: the shader's transforms give the twin's tables") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const ChainDraw chain = chain_of(rough_series(1U << 19U));
    CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, 150)).band_tables_error() < 1e-4);
}

} // namespace
} // namespace epi::test
