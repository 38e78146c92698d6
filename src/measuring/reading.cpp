#include "measuring/reading.hpp"

#include "base/text.hpp"
#include "measuring/switches.hpp"
#include "measuring/tables.hpp"

namespace epi {
namespace {

Report percentile_columns(const std::string& name, const Percentiles& time) {
    return {{"case", name}, {"median", time.p50}, {"noise", time.noise}, {"p95", time.p95}, {"p99", time.p99}};
}

Report rows_of_sweep(const SweepReading& sweep) {
    Report rows = Report::array();
    for (const SweepPoint& point : sweep.points)
        rows.push_back(percentile_columns(std::to_string(point.terms), point.frame));
    return rows;
}

Report result_of_reading(const DriverIdentity& identity, const Reading& reading) {
    const Conditions& conditions = reading.conditions;
    Report result = empty_result(identity, conditions.engine);
    result["flags"].update({{"no-vsync", conditions.vsync ? "false" : "true"},
                            {"drawing", conditions.drawing},
                            {"terms", std::to_string(conditions.terms)},
                            {"zoom", fmt::format("{:.3g}", conditions.zoom)},
                            {"size", fmt::format("{}x{}", conditions.size.width, conditions.size.height)}});
    const FrameWork& work = reading.work;
    result["work"] = {{"terms", work.terms},       {"evaluated", work.evaluated}, {"banded", work.bands},
                      {"circles", work.circles},   {"links", work.links},         {"lines", work.lines},
                      {"splatted", work.splatted}, {"frames", reading.frames}};
    Report rows = Report::array();
    for (const TimedPart& part : reading.parts) rows.push_back(percentile_columns(part.name, part.time));
    result["meters"] = rows;
    return result;
}

Report rows_of_changes(const Findings& findings) {
    const auto cell = [](const std::optional<Percentiles>& time, double Percentiles::* field) {
        return time ? Report((*time).*field) : Report();
    };
    Report rows = Report::array();
    for (const TimeChange& change : changes_between(findings.baseline.value_or(Reading{}).parts, findings.now.parts)) {
        Report& row = rows.emplace_back(Report{{"ms", change.name},
                                               {"p50", cell(change.now, &Percentiles::p50)},
                                               {"p95", cell(change.now, &Percentiles::p95)},
                                               {"p99", cell(change.now, &Percentiles::p99)}});
        if (!findings.baseline) continue;
        row["baseline p50"] = cell(change.before, &Percentiles::p50);
        row["change"] = fmt::format("{:+.2f}{}", change.difference(), change.is_clear() ? "" : " (noise)");
    }
    return rows;
}

} // namespace

std::string Conditions::view_text() const {
    return fmt::format("{}, N = {}, zoom {:.3g}, {}x{}", drawing, grouped(terms), zoom, size.width, size.height);
}

std::string Conditions::switches_text() const {
    SwitchValues values = changed_switches(engine);
    if (engine.render.work_view != WorkView::picture) values["work-view"] = work_view_flag(engine);
    return switch_flags(values) + (vsync ? ", with vsync" : "");
}

Report as_result(const Findings& findings) {
    Report result = result_of_reading(findings.identity, findings.now);
    if (findings.baseline) result["baseline"] = result_of_reading(findings.identity, *findings.baseline);
    if (findings.sweeps.empty()) return result;
    // The switches may have changed since the sweep.
    result["sweep_switches"] = findings.sweeps.back().conditions.switches_text();
    result["sweep"] = rows_of_sweep(findings.sweeps.back());
    return result;
}

std::string as_markdown(const Findings& findings) {
    const Reading& now = findings.now;
    std::string text =
        "### epicycles, Meters\n\n" + describe_result(empty_result(findings.identity, now.conditions.engine));
    text += fmt::format("- Now: {}; {}; {} frames\n", now.conditions.view_text(), now.conditions.switches_text(),
                        now.frames);
    if (const auto& baseline = findings.baseline)
        text += fmt::format("- Baseline: {}; {}; {} frames\n", baseline->conditions.view_text(),
                            baseline->conditions.switches_text(), baseline->frames);
    text += fmt::format("- Work: {} terms, {} evaluated, {} bands, {} circles, {} links, {} lines, {} splatted\n\n",
                        now.work.terms, now.work.evaluated, now.work.bands, now.work.circles, now.work.links,
                        now.work.lines, now.work.splatted);
    text += as_markdown_table(rows_of_changes(findings));
    for (const SweepReading& sweep : findings.sweeps) {
        Report rows = Report::array();
        for (const auto& [terms, frame] : sweep.points)
            rows.push_back({{"N", terms}, {"p50", frame.p50}, {"p95", frame.p95}});
        text += fmt::format("\nFrame time in ms against N, with {}:\n\n{}", sweep.conditions.switches_text(),
                            as_markdown_table(rows));
    }
    return text;
}

void save_findings(const Findings& findings, const Path& path) {
    const bool is_markdown = lower(path.extension().string()) == ".md";
    write_file(path, is_markdown ? as_markdown(findings) : report_text(as_result(findings)));
}

} // namespace epi
