// Tests the stage that finds where each block starts, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("scan: both shaders find the starts that the twin does") {
    const auto [scan, workgroup] =
        GENERATE(std::pair{ScanVariant::rows, 32U}, std::pair{ScanVariant::rows, 256U},
                 std::pair{ScanVariant::interleaved, 32U}, std::pair{ScanVariant::interleaved, 256U});
    const Gpu gpu;
    CHECK(StageRig(*gpu, {scan, workgroup, false}, chain_of(unequal_curves()), {{}, 100, {64, 64}}).scan_error() <
          1e-9);
}

} // namespace
} // namespace epi::test
