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
/// The same for the first `count` pairs of fixed-point numbers in any buffer, which holds scan_entries() of them.
void scan(Commands& commands, Kernels& kernels, const BufferPtr& values, std::uint32_t count);
/// A scan needs an entry for each value, one for each whole or partial tile, and one for the total.
constexpr std::size_t scan_entries(std::size_t count) {
    return count + count / shader::scan_tile + 2;
}
} // namespace gpu

} // namespace epi
