#include "base/limits.hpp"
#include "bench/benchmark.hpp"
#include "cli/device_options.hpp"
#include "system/environment.hpp"
#include "system/files.hpp"

#include <vector>

namespace epi {
namespace {

std::vector<std::string> sections_from(const Arguments& arguments) {
    std::vector<std::string> sections = bench_sections();
    if (const auto only = arguments.value("only", codec::word(sections))) return {*only};
    if (!has_display()) std::erase(sections, "window");
    return sections;
}

void bench(const Arguments& arguments) {
    BenchOptions options{.engine = engine_options_from(arguments)};
    options.engine.device.poses_as = arguments.value("pose-as", codec::choice<GpuKind>({"integrated", "discrete"}));
    const auto most_terms = arguments.value("max-terms", codec::whole_number("", 1024, limits::terms));
    options.most_terms = most_terms.value_or(options.most_terms);
    options.seconds = arguments.value("seconds", codec::number("", 0, 600)).value_or(options.seconds);
    const std::vector<std::string> sections = sections_from(arguments);
    if (const auto drawing = arguments.text("drawing")) options.drawing = parse_source(*drawing);

    const bool json = arguments.is_on("json");
    const std::string device = Engine(options.engine).device_name();
    Report report{{"device", device}, {"version", EPICYCLES_VERSION}};
    const std::optional<std::string> pose = arguments.text("pose-as");
    if (pose) report["poses_as"] = *pose;
    const std::string title = pose ? fmt::format("{}, posing as a GPU ({})", device, *pose) : device;
    if (!json) write_file("-", fmt::format("{}\nTimes are in milliseconds.\n", title));
    for (const std::string& section : sections) {
        report[section] = run_bench_section(section, options);
        if (!json) write_file("-", fmt::format("\n{}\n{}", section, as_table(report[section])));
    }
    if (json) write_file("-", report.dump(1) + "\n");
}

} // namespace

Command bench_command() {
    const std::vector<Option> options{
        {.name = "json", .help = "Print JSON in place of tables"},
        {.name = "only", .hint = codec::word(bench_sections()).hint, .help = "Run one section; window needs a display"},
        {.name = "drawing", .hint = "SOURCE", .help = "A file, preset:NAME or text:STRING in place of the butterfly"},
        {.name = "max-terms", .hint = "N", .help = "Leave out the cases that have more terms (2^24)"},
        {.name = "seconds", .hint = "S", .help = "How long to measure each case (1.5)"},
        {.name = "pose-as",
         .hint = "integrated|discrete",
         .help = "Take the paths of such a GPU, even on a CPU device"}};
    return {.name = "bench",
            .summary = "Measure frame times over terms, curves and sizes",
            .examples = {"epicycles bench --max-terms 2^20", "epicycles bench --only terms --workgroup 256 --json"},
            .options = with_device_options(options),
            .run = bench};
}

} // namespace epi
