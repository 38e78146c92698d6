// Tests the stage that finds where each block starts, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("scan: the shader finds the starts that the twin does") {
    const RenderOptions options{.workgroup = GENERATE(32U, 256U),
                                .culling = false,
                                .scan = GENERATE(ScanVariant::rows, ScanVariant::interleaved)};
    const Gpu gpu;
    CHECK(StageRig(*gpu, options, chain_of(unequal_curves()), {{}, 100, {64, 64}}).scan_error() < 1e-9);
}

} // namespace
} // namespace epi::test
