#include "stages/radix_sort.hpp"

#include "stages/prefix_sum.hpp"

#include <algorithm>
#include <radix_sort.h>
#include <utility>

namespace epi {

void gpu::radix_sort(Commands& commands, Kernels& kernels, SortBuffers& buffers, std::size_t most_entries,
                     std::uint32_t key_bits) {
    constexpr std::size_t entries_in_group = 4096;
    constexpr std::size_t most_groups = 512;
    constexpr double seconds_per_entry = 2e-9;
    const auto groups = static_cast<std::uint32_t>(std::min(most_entries / entries_in_group + 1, most_groups));
    const std::size_t offset_count = std::size_t{groups} * shader::sort_digits;
    commands.device().memory().reserve(buffers.offsets, (offset_count + 1) * sizeof(std::uint32_t), "sort offsets");

    for (std::uint32_t shift = 0; shift < key_bits; shift += shader::sort_digit_bits) {
        const Bindings bindings{{shader::binding_sort_source, buffers.entries},
                                {shader::binding_sort_target, buffers.scratch},
                                {shader::binding_sort_offsets, buffers.offsets},
                                {shader::binding_sort_counts, buffers.counts}};
        const auto run = [&](const shader::SortConstants& constants) {
            kernels.run(commands, {.shader = "radix_sort"}, bindings, constants, groups,
                        seconds_per_entry * static_cast<double>(most_entries));
        };
        run({.shift = shift, .scatters = 0});
        prefix_sum(commands, kernels, buffers.offsets, offset_count);
        run({.shift = shift, .scatters = 1});
        std::swap(buffers.entries, buffers.scratch);
    }
}

} // namespace epi
