// The stage that tabulates the envelope of each side of each band. stages/planning/band_layout.hpp explains bands.
// This stage runs once for a layout, and not in every frame.
#pragma once

#include "gpu/kernels.hpp"
#include "stages/planning/band_layout.hpp"

#include <vector>

namespace epi {

/// A table entry is a complex number in two signed 16-bit halves, as GLSL's packSnorm2x16 writes it. The real part is
/// the low half. This value of a half stands for the side's amplitude.
constexpr int table_entry_scale = 32767;

/// Returns the two halves of a table entry, each between -table_entry_scale and table_entry_scale.
inline Point unpack_table_entry(std::uint32_t entry) {
    return Point(static_cast<std::int16_t>(entry), static_cast<std::int16_t>(entry >> 16U));
}

namespace cpu {
/// Returns the entries of all tables, at the addresses that `layout` gives. `series` is the one that the layout was
/// made for, and `extent` is from its survey.
std::vector<std::uint32_t> band_tables(const Series& series, const BandLayout& layout, double extent,
                                       const Cancellation& cancellation);
} // namespace cpu

namespace gpu {
/// Makes the same tables in a device buffer, with shaders/band_tables.comp. It waits until they are finished.
BufferPtr band_tables(Device& device, Kernels& kernels, const Series& series, const BandLayout& layout, double extent,
                      const Cancellation& cancellation);
} // namespace gpu

} // namespace epi
