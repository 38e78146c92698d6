// Tests statistics, results, their comparison, and stored tuning.

#include "measuring/comparison.hpp"
#include "measuring/stage_times.hpp"
#include "measuring/statistics.hpp"
#include "measuring/stored_tuning.hpp"
#include "measuring/tables.hpp"
#include "support/testing.hpp"

#include <set>

namespace epi::test {
namespace {

DriverIdentity sample_driver() {
    return {.device = "Sample GPU", .driver = "sample 1.2"};
}

Report result_with_rows(const SwitchValues& switches, const char* rows) {
    Report result = empty_result(sample_driver(), with_switches({}, switches));
    result["terms"] = Report::parse(rows);
    return result;
}

/// Returns the words of the first line that has `part` in it, with one space between them.
std::string line_with(const std::string& text, std::string_view part) {
    for (const std::string_view line : split(text, '\n')) {
        if (line.find(part) == npos) continue;
        std::string joined;
        for (const std::string_view word : words(line)) joined += fmt::format("{} ", word);
        return std::string(trim(joined));
    }
    return "";
}

TEST_CASE("Measuring: the noise sees a drift and ignores a spike") {
    CHECK(quantile({4, 1, 3, 2}, 0.5) == 2);
    CHECK(quantile({4, 1, 3, 2}, 0.99) == 4);
    std::vector<double> times(50, 10);
    times[7] = 500;
    CHECK(noise_percent(times) == 0);
    std::fill(times.begin() + 40, times.end(), 14);
    CHECK(noise_percent(times) == Approx(20));

    CHECK(is_within_noise(1.04, 0, 0));
    CHECK(!is_within_noise(1.05, 0, 0));
    CHECK(is_within_noise(1 / 1.49, 30, 40));
    CHECK(!is_within_noise(1 / 1.51, 30, 40));
}

TEST_CASE("Measuring: a layer is not counted twice in the share of the slowest stage") {
    const std::vector<StageSeconds> frames{
        {{"sum", 0.003}, {"draw", 0.007}, {"draw/trail", 0.005}, {"draw/chain", 0.002}}};
    const Report columns = stage_columns(frames);
    CHECK(columns.at("slowest_stage") == "draw/trail 50%");
    CHECK(columns.at("draw").get<double>() == Approx(7));
    CHECK(columns.at("cull").is_null());
}

TEST_CASE("Measuring: every value of every switch can be set and read back") {
    for (const Switch& each : all_switches())
        for (const std::string& value : each.values)
            CHECK(each.value(with_switches({}, {{each.name, value}})) == value);
    const EngineOptions options = with_switches({}, {{"workgroup", "512"}, {"no-culling", "true"}, {"fft", "auto"}});
    CHECK(options.render.workgroup == 512);
    CHECK(!options.render.culling);
    CHECK(switch_flags(changed_switches(options)) == "--no-culling --workgroup 512");
}

TEST_CASE("Measuring: tables are aligned and cannot control a terminal") {
    const Report rows =
        Report::parse(R"([{"case": "a\u001b\u009b", "ms": 1.5, "none": null}, {"case": "b", "ms": 250.0}])");
    CHECK(as_table(rows) == "  case    ms\n  a??   1.50\n  b      250\n");
    CHECK(as_markdown_table(rows) == "| case |   ms |\n| ---- | ---: |\n| a??  | 1.50 |\n| b    |  250 |\n");
}

TEST_CASE("Measuring: a comparison gives what differs and each ratio and its verdict") {
    const Report first = result_with_rows({}, R"([
        {"case": "quiet", "median": 10.0, "noise": 1, "cull": 6, "draw": 4},
        {"case": "noisy", "median": 10.0, "noise": 40},
        {"case": "once", "per_frame": 10.0},
        {"case": "gone", "median": 1.0}])");
    const Report second = result_with_rows({{"splat", "on"}}, R"([
        {"case": "once", "per_frame": 20.0},
        {"case": "noisy", "median": 8.0, "noise": 1},
        {"case": "quiet", "median": 8.0, "noise": 1, "cull": 3, "draw": 5}])");
    const std::string text = compare_results(first, second);
    CHECK(line_with(text, "--splat") == "--splat auto on");
    CHECK(line_with(text, "--fft").empty());
    CHECK(line_with(text, "quiet") == "quiet median 10.00 8.00 0.80 faster cull -3.00");
    CHECK(line_with(text, "noisy") == "noisy median 10.00 8.00 0.80 within noise -");
    CHECK(line_with(text, "once") == "once per_frame 10.00 20.00 2.00 slower -");
    expect_in(text, "Only in A: terms (gone).");
    expect_in(text, "The geometric mean of B/A is 1.09.");

    const Report older =
        parse_result(R"({"device": "Other", "version": "1.0.0", "terms": [{"case": "gone", "median": 2}]})");
    expect_in(compare_results(older, first), "does not say which flags");
    CHECK(line_with(compare_results(older, first), "Other") == "device Other Sample GPU");
    expect_in(failure_of([&] { compare_results(older, second); }), "no case in common");
}

TEST_CASE("Measuring: a result is read as a shell or a bug report keeps it") {
    const Report result = result_with_rows({}, R"([{"case": "a", "median": 1.5}])");
    const std::string text = report_text(result);
    std::string from_powershell = "\xFF\xFE";
    for (const char c : text) from_powershell += {c, '\0'};
    CHECK(parse_result(from_powershell) == result);
    CHECK(parse_result("```json\n" + text + "```\n") == result);
}

TEST_CASE("Measuring: a damaged or foreign result is refused with the reason") {
    const std::string start = R"({"device": "d", "version": "1", )";
    const std::vector<std::pair<std::string, const char*>> files{
        {"", "empty"},
        {"case  median\n2^10  1.5\n", "not a JSON object"},
        {start + R"("terms": [{"ca)", "cut short"},
        {start + "\n\n\"terms\" [] }", "line 3"},
        {R"({"traceEvents": []})", "not a benchmark's result"},
        {R"({"format": "epicycles-tuning"})", "its format is 'epicycles-tuning'"},
        {R"({"format": "epicycles-benchmark", "format_version": 2})", "newer"},
        {start + R"("flags": 3})", "\"flags\""},
        {start + R"("terms": 3})", "no sections"},
        {start + R"("terms": [7]})", "section 'terms', row 1"},
        {start + R"("terms": [{"case": "a"}, {"case": "b", "median": "1,5"}]})", "row 2: \"median\""},
        {start + R"("terms": [{"case": "a", "median": 1e999}]})", "too large"},
        {start + "\"terms\": " + std::string(100, '['), "nested"}};
    for (const auto& file : files) expect_in(failure_of([&] { parse_result(file.first); }), file.second);
}

TEST_CASE("Measuring: a tuning file sets only tuned switches of its own driver") {
    const auto parse = [](const char* driver, const char* flags) {
        return parse_tuning(fmt::format(R"({{"format": "epicycles-tuning", "format_version": 1, "device": "Sample GPU",
                                            "driver": "{}", "flags": {}}})",
                                        driver, flags),
                            sample_driver());
    };
    CHECK(switch_flags(parse("sample 1.2", R"({"workgroup": 64, "splat": "on"})")) == "--splat on --workgroup 64");
    expect_in(failure_of([&] { parse("sample 1.3", "{}"); }), "another device or driver");
    expect_in(failure_of([&] { parse("sample 1.2", R"({"workgroup": "100"})"); }), "'100' is not a value");
    expect_in(failure_of([&] { parse("sample 1.2", R"({"speed": "high"})"); }), "no switch 'speed'");
    expect_in(failure_of([&] { parse("sample 1.2", R"({"precision": "single"})"); }), "not a switch that tuning");
    expect_in(failure_of([&] { parse_tuning("{}", sample_driver()); }), "not a tuning file");
    CHECK(tuning_file(sample_driver()) != tuning_file({.device = "Sample GPU", .driver = "sample 1.3"}));
}

TEST_CASE("Measuring: a flag overrides the tuned switches that could contradict it") {
    const auto left_with = [](const std::set<std::string>& given) {
        return switch_flags(without_overridden({{"chain", "cpu"}, {"fft", "cpu"}, {"splat", "on"}},
                                               [&](const std::string& flag) { return given.contains(flag); }));
    };
    CHECK(left_with({"splat"}) == "--chain cpu --fft cpu");
    CHECK(left_with({"workgroup", "precision"}) == "--splat on");
}

} // namespace

} // namespace epi::test
