#include "app/document.hpp"
#include "base/limits.hpp"
#include "bench/benchmark.hpp"
#include "bench/legend.hpp"
#include "bench/quick_report.hpp"
#include "bench/tuner.hpp"
#include "cli/device_options.hpp"
#include "cli/messages.hpp"
#include "cli/profile_option.hpp"
#include "cli/stored_tuning.hpp"
#include "measuring/comparison.hpp"
#include "measuring/stored_tuning.hpp"
#include "measuring/tables.hpp"
#include "system/environment.hpp"
#include "system/files.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace epi {
namespace {

/// Throws UsageError if one of `flags` is given together with the flag `mode`.
void refuse_with_mode(const Arguments& arguments, const char* mode, const std::vector<std::string>& flags) {
    for (const std::string& flag : flags)
        if (flag != mode && arguments.has(flag)) throw UsageError("--{} does not go with --{}", flag, mode);
}

std::vector<std::string> sections_from(const Arguments& arguments) {
    const std::optional<std::string> only = arguments.text("only");
    if (!only) {
        std::vector<std::string> sections = default_bench_sections();
        if (!has_display()) std::erase(sections, "window");
        return sections;
    }
    std::vector<std::string> sections;
    for (const std::string_view item : split(*only, ',')) {
        const std::string section = codec::word(bench_sections()).parse_flag("only", item);
        if (std::ranges::count(sections, section) == 0) sections.push_back(section);
    }
    return sections;
}

/// `words` name a scene file or any source.
Scene drawing_from(const std::string& words) {
    if (words != "-" && !file_info(words).exists()) return scene_with_source(parse_source(words));
    const Document document = open_document(words);
    if (document.show || document.performance)
        throw UsageError("--drawing: {} holds several scenes; save the one to measure as a scene file", words);
    return document.scene;
}

BenchOptions bench_options_from(const Arguments& arguments, const EngineOptions& engine) {
    BenchOptions options{.engine = engine};
    options.engine.device.poses_as = arguments.value("pose-as", codec::choice<GpuKind>({"integrated", "discrete"}));
    const auto most_terms = arguments.value("max-terms", codec::whole_number("", 1024, limits::terms));
    options.most_terms = most_terms.value_or(options.most_terms);
    options.seconds = arguments.value("seconds", codec::number("", 0, 600)).value_or(options.seconds);
    if (const auto drawing = arguments.text("drawing")) options.drawing = drawing_from(*drawing);
    return options;
}

/// Returns a result with no sections yet.
Report start_result(const BenchOptions& options, const Arguments& arguments) {
    // The device that opens may not be the first one that is tried.
    EngineOptions opened = options.engine;
    opened.device.choice = Engine(options.engine).device_name();
    Report result = empty_result(chosen_driver(opened), options.engine);
    if (const auto pose = arguments.text("pose-as")) result["poses_as"] = *pose;
    // Any warning about the tuning's file has already been given.
    const SwitchValues tuned = tuning_for({.device = {.choice = options.engine.device.choice}}, arguments);
    if (!tuned.empty()) result["tuned"] = switch_flags(tuned);
    Report& flags = result["flags"];
    flags["drawing"] = arguments.text("drawing").value_or("");
    flags["max-terms"] = std::to_string(options.most_terms);
    flags["seconds"] = fmt::format("{}", options.seconds);
    flags["profile"] = arguments.has("profile") ? "true" : "false";
    return result;
}

void compare_files(const Arguments& arguments) {
    std::vector<std::string> other_flags;
    for (const Option& option : bench_command().options) other_flags.push_back(option.name);
    refuse_with_mode(arguments, "compare", other_flags);
    const std::vector<std::string> files = arguments.texts("compare");
    if (files.size() != 2) throw UsageError("--compare takes two files that 'epicycles bench --json' has printed");
    const Report first = read_result(files[0]);
    const Report second = read_result(files[1]);
    write_file("-", fmt::format("A: {}\nB: {}\n\n{}", files[0], files[1], compare_results(first, second)));
}

void tune_and_store(const Arguments& arguments, const EngineOptions& engine) {
    refuse_with_mode(arguments, "tune", {"quick", "only", "json", "wide", "no-float64", "shader-dir", "work-view"});
    for (const Switch& each : all_switches()) refuse_with_mode(arguments, "tune", {each.name});
    const BenchOptions options = bench_options_from(arguments, engine);
    if (options.engine.device.choice == "reference")
        throw UsageError("--tune needs a Vulkan device, not the reference");
    const DriverIdentity identity = chosen_driver(options.engine);
    const Path file = tuning_file(identity);

    const auto say = [](const std::string& line) { write_file("-", line + "\n"); };
    say(fmt::format("Tuning {}, with the driver {}.", identity.device, identity.driver));
    const SwitchValues best = tune_device(options, say);
    say("The fastest: " + switch_flags(best));
    if (options.engine.device.poses_as) {
        say("Nothing is stored, because the device posed as another.");
        return;
    }
    store_tuning(identity, best);
    say(fmt::format("Stored in {}.\nLater runs use this, unless a flag or --no-tuning overrides it.", file.string()));
}

void run_quick(const Arguments& arguments, const EngineOptions& engine) {
    refuse_with_mode(arguments, "quick", {"only", "wide"});
    const BenchOptions options = bench_options_from(arguments, engine);
    Report result = start_result(options, arguments);
    for (const std::string& section : quick_sections()) {
        print_message(fmt::format("measuring {}", bench_section_title(section)));
        result[section] = run_bench_section(section, options);
    }
    write_file("-", arguments.is_on("json") ? report_text(result) : quick_report(result));
}

/// Prints each table as soon as it is measured.
void print_tables(const std::vector<std::string>& sections, const BenchOptions& options, bool wide) {
    Legend legend;
    for (const std::string& section : sections) {
        const Report all_columns = run_bench_section(section, options);
        const Report rows = wide ? all_columns : narrowed(all_columns);
        const std::string table = rows.empty() ? "  (every case is over --max-terms)\n" : as_table(rows);
        const std::string notes = legend.explain_new(rows);
        write_file("-", fmt::format("\n{}: {}\n{}{}{}", section, bench_section_title(section), table,
                                    notes.empty() ? "" : "\n", notes));
    }
}

void run_sections(const Arguments& arguments, const EngineOptions& engine) {
    const std::vector<std::string> sections = sections_from(arguments);
    const BenchOptions options = bench_options_from(arguments, engine);
    Report result = start_result(options, arguments);
    if (arguments.is_on("json")) {
        for (const std::string& section : sections) result[section] = run_bench_section(section, options);
        write_file("-", report_text(result));
        return;
    }
    const bool wide = arguments.is_on("wide");
    write_file("-", fmt::format("{}\nTimes are in milliseconds.{}\n", describe_result(result),
                                wide ? "" : " --wide adds each stage's time, and more."));
    print_tables(sections, options, wide);
}

void bench(const Arguments& arguments) {
    if (arguments.has("compare")) {
        compare_files(arguments);
        return;
    }
    run_profiled(arguments, [&](const EngineOptions& engine) {
        if (arguments.is_on("tune"))
            tune_and_store(arguments, engine);
        else if (arguments.is_on("quick"))
            run_quick(arguments, engine);
        else
            run_sections(arguments, engine);
    });
}

} // namespace

Command bench_command() {
    const std::vector<Option> options{
        {.name = "quick", .help = "Take about 30 seconds, and print a short Markdown report"},
        {.name = "tune", .help = "Find the fastest switches for this device, and store them for later runs"},
        {.name = "compare", .hint = "RESULT", .help = "Compare two results that --json printed", .repeats = true},
        {.name = "json", .help = "Print the result as JSON, with every column"},
        {.name = "wide", .help = "Print every column in the tables"},
        {.name = "only",
         .hint = "LIST",
         .help = fmt::format("Run only these sections, out of {}", fmt::join(bench_sections(), ", "))},
        {.name = "drawing",
         .hint = "SOURCE",
         .help = "A scene file, any other file, preset:NAME or text:STRING in place of the butterfly"},
        {.name = "max-terms", .hint = "N", .help = "Leave out the cases that have more terms (2^24)"},
        {.name = "seconds", .hint = "S", .help = "How long to measure each case (1.5)"},
        {.name = "pose-as",
         .hint = "integrated|discrete",
         .help = "Take the paths of such a GPU, even on a CPU device"},
        profile_option()};
    return {.name = "bench",
            .summary = "Measure frame times, compare results, and tune the device",
            .examples = {"epicycles bench --quick", "epicycles bench --only terms,zoom --workgroup 256 --json > b.json",
                         "epicycles bench --compare a.json b.json", "epicycles bench --only scene --drawing slow.json"},
            .options = with_device_options(options),
            .run = bench};
}

} // namespace epi
