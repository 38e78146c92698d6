#include "gpu/cpu_paths.hpp"
#include "gpu/device.hpp"

namespace epi {

CpuPaths cpu_paths(const Device& device) {
    if (!device.is_cpu()) return {};
    return {.chain_on_host = true,
            .splats_lines = true,
            .transforms_on_host = true,
            .draws_in_place = device.shares_memory(),
            .finishes_on_host = true,
            .two_devices = true,
            .compiles_late = true};
}

} // namespace epi
