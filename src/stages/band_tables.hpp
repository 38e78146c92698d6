#pragma once

#include "gpu/kernels.hpp"
#include "stages/planning/band_layout.hpp"

#include <vector>

/// The stage that makes the bands' tables, by an inverse FFT of each side. An entry is two 16-bit shares of its side's
/// amplitude.
namespace epi {

namespace cpu {
std::vector<std::uint32_t> band_tables(const Series& series, const BandLayout& layout, double extent,
                                       const Cancellation& cancellation);
} // namespace cpu

namespace gpu {
/// Waits until they are made.
BufferPtr band_tables(Device& device, Kernels& kernels, const Series& series, const BandLayout& layout, double extent,
                      const Cancellation& cancellation);
} // namespace gpu

} // namespace epi
