#include "cli/device_options.hpp"
#include "diagnosis/self_check.hpp"
#include "diagnosis/shader_statistics.hpp"
#include "system/files.hpp"

#include <atomic>

namespace epi {
namespace {

constexpr char chosen_mark(bool is_chosen) {
    return is_chosen ? '*' : ' ';
}

void print_devices(const EngineOptions& options) {
    constexpr std::size_t mebibyte = std::size_t{1} << 20U;
    const bool reference = options.device.choice == "reference";
    const std::vector<DeviceSummary> devices = list_devices(drawing_device(options));
    std::string list;
    for (std::size_t index = 0; index < devices.size(); ++index) {
        const DeviceSummary& device = devices[index];
        list += fmt::format("{} {:<10} {} ({}, Vulkan {}, {} MiB, {} shaderFloat64), driver {}\n",
                            chosen_mark(device.chosen && !reference), index, device.name, device.kind, device.version,
                            device.memory / mebibyte, device.float64 ? "with" : "no", device.driver);
    }
    list += fmt::format("{} reference  double precision on the CPU, without Vulkan\n", chosen_mark(reference));
    write_file("-", list);
}

const char* verdict_of(const StageReport& report) {
    if (report.skipped) return "skipped";
    return report.passed() ? "ok" : "FAILED";
}

std::string describe_stage(const StageReport& report) {
    const std::string figures = fmt::format("error {:.1e}, limit {:g} {}", report.error, report.limit, report.unit);
    return fmt::format("{:<8}{:<18}{}\n", verdict_of(report), report.stage,
                       trim(report.remark.empty() ? figures : report.remark));
}

void check_device(EngineOptions options) {
    // A message from the validation layers fails the check too. It may come from any thread.
    std::atomic<std::size_t> faults = 0;
    if (options.device.on_validation)
        options.device.on_validation = [&faults, print = options.device.on_validation](std::string_view message) {
            ++faults;
            print(message);
        };
    const Engine engine(std::move(options));
    write_file("-", fmt::format("epicycles " EPICYCLES_VERSION " on {}\n", device_identity(engine)));
    check_stages(engine, [&](const StageReport& report) {
        if (!report.passed()) ++faults;
        write_file("-", describe_stage(report));
    });
    if (faults > 0)
        throw Error("{} failed its check; update its driver or use another --device, and report the lines above",
                    engine.device_name());
}

void print_shaders(const EngineOptions& options) {
    const CompiledPipelines compiled = compile_all_pipelines(options);
    write_file(
        "-", fmt::format("epicycles " EPICYCLES_VERSION " on {}\n\n{}", compiled.device, statistics_report(compiled)));
}

void run_devices(const Arguments& arguments) {
    const EngineOptions options = engine_options_from(arguments);
    if (arguments.is_on("shaders")) print_shaders(options);
    if (arguments.is_on("check")) check_device(options);
    if (!arguments.is_on("shaders") && !arguments.is_on("check")) print_devices(options);
}

} // namespace

Command devices_command() {
    const Option check{.name = "check", .help = "Run each stage on the device and on the CPU, and compare them"};
    const Option shaders{.name = "shaders", .help = "Compile every pipeline, and print the compiler's statistics"};
    return {.name = "devices",
            .summary = "List the Vulkan devices; * marks the one that would be used",
            .examples = {"epicycles devices --check", "epicycles devices --check --device 1",
                         "epicycles devices --shaders"},
            .options = with_device_options({check, shaders}),
            .run = run_devices};
}

} // namespace epi
