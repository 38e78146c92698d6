#include "base/limits.hpp"
#include "bench/benchmark.hpp"
#include "cli/scene_options.hpp"
#include "scene/sources.hpp"
#include "system/environment.hpp"

#include <fmt/ranges.h>

#include <vector>

namespace epi {
namespace {

void bench(const Arguments& arguments) {
    BenchOptions options{engine_options_from(arguments)};
    options.most_terms =
        arguments.value("max-terms", codec::count("", 1024, limits::terms)).value_or(options.most_terms);
    options.seconds = arguments.value("seconds", codec::number("", 0, 600)).value_or(options.seconds);
    std::vector<std::string> sections = bench_sections();
    if (const auto only = arguments.value("only", codec::word(sections)))
        sections = {sections[*only]};
    else if (!has_display())
        std::erase(sections, "window");
    if (const auto drawing = arguments.text("drawing")) options.drawing = parse_source(*drawing);

    const bool json = arguments.is_on("json");
    Report report{{"device", Engine(options.engine).device_name()}, {"version", EPICYCLES_VERSION}};
    if (!json) write_file("-", fmt::format("{}\nTimes are in milliseconds.\n", report["device"].get<std::string>()));
    for (const std::string& section : sections) {
        report[section] = run_bench_section(section, options);
        if (!json) write_file("-", fmt::format("\n{}\n{}", section, as_table(report[section])));
    }
    if (json) write_file("-", report.dump(1) + "\n");
}

} // namespace

Command bench_command() {
    return {
        "bench", "Measure frame times over terms, curves and sizes",
        "  epicycles bench --max-terms 2^20\n  epicycles bench --only terms --scan interleaved --workgroup 256 --json",
        with_device_options(
            {{"json", "", "For programs"},
             {"only", fmt::format("{}", fmt::join(bench_sections(), "|")), "One section; window needs a display"},
             {"drawing", "SOURCE", "A file, preset:NAME or text:STRING in place of the butterfly"},
             {"max-terms", "N", "Leave out larger cases (2^24)"},
             {"seconds", "S", "For each case (1.5)"}}),
        bench};
}

} // namespace epi
