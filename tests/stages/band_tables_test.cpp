// Tests the stage that builds the tables of bands, against its twin on the CPU.

#include "stages/band_tables.hpp"
#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("band_tables: the shader's transforms give the twin's tables") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const ChainDraw chain = chain_of(rough_series(1U << 19U));
    CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, 150)).band_tables_error() < 1e-4);
}

TEST_CASE("band_tables: the steps of the transforms share their submissions") {
    const Gpu gpu(integrated_options());
    Device& device = *gpu->device();
    const Series series = rough_series(1U << 19U);
    const TermSurvey survey(series);
    const BandLayout layout(series, survey, 150 * survey.extent(), {});
    REQUIRE(layout.batches.size() > 1);
    constexpr std::uint32_t workgroup = 128;
    Kernels kernels(device, workgroup);
    gpu::band_tables(device, kernels, series, layout, survey.extent(), {});
    CHECK(device.traffic().submissions < layout.batches.size());
    CHECK(device.traffic().waits == device.traffic().submissions);
}

} // namespace
} // namespace epi::test
