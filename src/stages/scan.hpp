// The stage that finds where each block starts, by an exclusive prefix sum of the blocks' sums. It runs after `sum`.
#pragma once

#include "stages/chain.hpp"

namespace epi {

namespace cpu {
/// Fills `chain.starts` from `chain.block_sums`.
void scan(Chain& chain);
} // namespace cpu

namespace gpu {
/// Records the scan of `chain.scans`, in place. `block_start` in shaders/chain.glsl reads the result.
void scan(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
