#include "cli/scene_options.hpp"

namespace epi {
namespace {

void print_devices(const Arguments& arguments) {
    const EngineOptions options = engine_options_from(arguments);
    const bool reference = options.device.choice == "reference";
    std::string list;
    for (std::size_t index = 0; const DeviceSummary& device : list_devices(drawing_device(options)))
        list += fmt::format("{} {:<10} {} ({}, Vulkan {}, {} MiB, {} shaderFloat64)\n",
                            device.chosen && !reference ? '*' : ' ', index++, device.name, device.kind, device.version,
                            device.memory >> 20U, device.float64 ? "with" : "no");
    write_file(
        "-", list + fmt::format("{} reference  double precision on the CPU, without Vulkan\n", reference ? '*' : ' '));
}

} // namespace

Command devices_command() {
    return {"devices", "List the Vulkan devices; * marks the one that would be used", "", with_device_options({}),
            print_devices};
}

} // namespace epi
