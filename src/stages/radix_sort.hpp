// A stable radix sort on the device, of a number of entries that the host need not know. Its twin is in
// draw/sort_entries.hpp, since the SVG writer needs that too.
#pragma once

#include "gpu/kernels.hpp"

#include <cstdint>

namespace epi::gpu {

struct SortBuffers {
    BufferPtr entries; ///< The shader::SortEntry values.
    BufferPtr scratch; ///< It has room for as many. The sort may swap it with `entries`.
    /// Its first uint is the number of entries. The sort writes the number that are left to its second.
    BufferPtr counts;
    BufferPtr offsets; ///< The sort allocates this itself. Keep it for the next sort.
};

/// Records what cpu::radix_sort() does. `most_entries` is a bound on their number.
void radix_sort(Commands& commands, Kernels& kernels, SortBuffers& buffers, std::size_t most_entries,
                std::uint32_t key_bits);

} // namespace epi::gpu
