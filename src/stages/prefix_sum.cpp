#include "stages/prefix_sum.hpp"

#include "prefix_sum.h"
#include <numeric>

namespace epi {

void cpu::prefix_sum(std::span<std::uint32_t> values) {
    std::exclusive_scan(values.begin(), values.end(), values.begin(), 0U);
}

void gpu::prefix_sum(Commands& commands, Kernels& kernels, const BufferPtr& values, std::size_t count) {
    constexpr double seconds_per_value = 1e-9;
    const std::uint32_t tiles = kernels.groups_for((count + shader::prefix_sum_run - 1) / shader::prefix_sum_run);
    const BufferPtr totals = commands.device().buffer(tiles * sizeof(std::uint32_t), Memory::device, "prefix totals");
    const Bindings bindings{{shader::binding_summed_values, values}, {shader::binding_tile_totals, totals}};
    const auto run = [&](std::uint32_t step, std::uint32_t groups) {
        const shader::PrefixSumConstants constants{
            .step = step, .count = static_cast<std::uint32_t>(count), .tiles = tiles};
        kernels.run(commands, {.shader = "prefix_sum"}, bindings, constants, groups,
                    seconds_per_value * static_cast<double>(count));
    };
    run(shader::prefix_sum_reduces, tiles);
    run(shader::prefix_sum_scans_totals, 1);
    run(shader::prefix_sum_scans_tiles, tiles);
}

} // namespace epi
