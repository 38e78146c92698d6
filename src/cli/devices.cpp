#include "cli/scene_options.hpp"
#include "diagnosis/self_check.hpp"

#include <atomic>

namespace epi {
namespace {

void print_devices(const EngineOptions& options) {
    const bool reference = options.device.choice == "reference";
    std::string list;
    for (std::size_t index = 0; const DeviceSummary& device : list_devices(drawing_device(options)))
        list += fmt::format("{} {:<10} {} ({}, Vulkan {}, {} MiB, {} shaderFloat64), driver {}\n",
                            device.chosen && !reference ? '*' : ' ', index++, device.name, device.kind, device.version,
                            device.memory >> 20U, device.float64 ? "with" : "no", device.driver);
    write_file(
        "-", list + fmt::format("{} reference  double precision on the CPU, without Vulkan\n", reference ? '*' : ' '));
}

std::string line_of(const StageReport& report) {
    const char* const verdict = report.passed() ? "ok" : "FAILED";
    const std::string figures = fmt::format("error {:.1e}, limit {:g} {}", report.error, report.limit, report.unit);
    return fmt::format("{:<8}{:<18}{}\n", report.skipped ? "skipped" : verdict, report.stage,
                       trim(report.remark.empty() ? figures : report.remark));
}

void check_device(EngineOptions options) {
    std::atomic<std::size_t> faults = 0;
    if (options.device.on_validation)
        options.device.on_validation = [&faults, tell_user = options.device.on_validation](std::string_view message) {
            ++faults;
            tell_user(message);
        };
    const Engine engine(std::move(options));
    write_file("-", fmt::format("epicycles " EPICYCLES_VERSION " on {}\n", device_identity(engine)));
    check_stages(engine, [&](const StageReport& report) {
        faults += report.passed() ? 0 : 1;
        write_file("-", line_of(report));
    });
    if (faults > 0)
        throw Error("{} failed its check; update its driver or use another --device, and report the lines above",
                    engine.device_name());
}

} // namespace

Command devices_command() {
    return {"devices", "List the Vulkan devices; * marks the one that would be used",
            "  epicycles devices --check\n  epicycles devices --check --device 1",
            with_device_options({{"check", "", "Run each stage on the device and on the CPU, and compare them"}}),
            [](const Arguments& arguments) {
                if (arguments.is_on("check"))
                    check_device(engine_options_from(arguments));
                else
                    print_devices(engine_options_from(arguments));
            }};
}

} // namespace epi
