// The middle step of "count, scan and emit", by which a shader writes a varying number of items in a fixed order.
#pragma once

#include "gpu/kernels.hpp"

#include <cstdint>
#include <span>

namespace epi {

namespace cpu {
/// Replaces all values but the last by the sum of those before them. The last becomes the total of the others.
void prefix_sum(std::span<std::uint32_t> values);
} // namespace cpu

namespace gpu {
/// Records the same for a buffer of `count` + 1 uints. `count` may be from 1 to 2^24.
void prefix_sum(Commands& commands, Kernels& kernels, const BufferPtr& values, std::size_t count);
} // namespace gpu

} // namespace epi
