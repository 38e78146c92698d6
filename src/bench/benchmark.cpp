#include "bench/benchmark.hpp"

#include "app/changes.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "bench/frames.hpp"
#include "bench/motion.hpp"
#include "bench/sessions.hpp"
#include "bench/waits.hpp"
#include "bench/whole_runs.hpp"
#include "gpu/traffic_meter.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// One row of a section that times steady frames.
struct FrameCase {
    std::string name;
    std::optional<std::string> preset;       ///< Replaces the drawing that the options give.
    std::optional<std::string> morph_preset; ///< The curve to morph to.
    std::size_t terms = 0;                   ///< The number of terms in all chains, to compare with --max-terms.
    std::string settings;                    ///< Items of the form name=value, separated by spaces.
};
using FrameCases = std::vector<FrameCase>;

FrameCases terms_cases() {
    FrameCases cases;
    for (unsigned power = 10; power <= 24; power += 2)
        cases.push_back({.name = fmt::format("2^{}", power),
                         .preset = fmt::format("rough:power={}", power),
                         .terms = power_of_two(power),
                         .settings = "center=0,0 span=7.2 layers=circles,chain line-width=1.5"});
    return cases;
}

/// A case that shows the drawing with 2^`power` terms, when its trail is complete.
FrameCase drawing_case(std::string name, unsigned power, std::string_view more_settings = "") {
    return {.name = std::move(name),
            .terms = power_of_two(power),
            .settings = fmt::format("time=1 terms=2^{} {}", power, more_settings)};
}

FrameCases drawing_cases() {
    FrameCases cases;
    for (unsigned power = 10; power <= 24; power += 2) cases.push_back(drawing_case(fmt::format("2^{}", power), power));
    return cases;
}

FrameCases curves_cases() {
    constexpr std::size_t terms_per_curve = 4096;
    FrameCases cases;
    for (const std::size_t curves : {1U, 16U, 256U, 1024U, 4096U})
        cases.push_back({.name = std::to_string(curves),
                         .preset = fmt::format("garden:curves={}", curves),
                         .terms = terms_per_curve * curves,
                         .settings = "time=1"});
    return cases;
}

FrameCases zoom_cases() {
    FrameCases cases;
    for (int power = 1; power <= 9; ++power)
        cases.push_back({.name = fmt::format("1e{}", power),
                         .terms = power_of_two(20),
                         .settings = fmt::format("time=1.37 terms=2^20 follow=true zoom=1e{}", power)});
    return cases;
}

FrameCases size_cases() {
    FrameCases cases;
    for (const char* size : {"1280x720", "1920x1080", "3840x2160", "7680x4320"})
        cases.push_back(drawing_case(size, 14, fmt::format("size={}", size)));
    return cases;
}

FrameCases features_cases() {
    FrameCase morph = drawing_case("morph", 16);
    morph.morph_preset = "heart";
    return {drawing_case("no trail", 16, "layers=source,circles,chain,tip"), drawing_case("plain", 16),
            drawing_case("fejer", 16, "smoothing=fejer"),
            drawing_case("spectrum", 16, "layers=source,circles,chain,trail,tip,spectrum"), morph};
}

FrameCases space_cases() {
    FrameCases cases{drawing_case("plane", 20), drawing_case("the same in space", 20, "3d=true orbit=true")};
    for (const char* preset : {"lorenz", "torus-knot"}) {
        cases.push_back(drawing_case(preset, 20, "orbit=true"));
        cases.back().preset = preset;
    }
    return cases;
}

Scene scene_for_case(const FrameCase& frame_case, const BenchOptions& options) {
    Scene scene = options.scene();
    if (frame_case.preset) scene.curve.source = PresetSource{*frame_case.preset};
    if (frame_case.morph_preset)
        scene.curve.second =
            SecondCurve{.combination = Combination::morph, .source = PresetSource{*frame_case.morph_preset}};
    for (const std::string_view item : words(frame_case.settings)) {
        const auto name_and_value = split(item, '=');
        change_setting(scene, name_and_value.front(), name_and_value.back());
    }
    return scene;
}

template <FrameCases (*make_cases)()>
Report measure_cases(const BenchOptions& options) {
    Report rows = Report::array();
    for (const FrameCase& frame_case : make_cases())
        if (frame_case.terms <= options.most_terms)
            rows.push_back(measure_frames(frame_case.name, scene_for_case(frame_case, options), options));
    return rows;
}

struct Section {
    std::string_view name;
    Report (*measure)(const BenchOptions& options);
};

constexpr auto all_sections = std::to_array<Section>({
    {"terms", measure_cases<terms_cases>},
    {"drawing", measure_cases<drawing_cases>},
    {"curves", measure_cases<curves_cases>},
    {"zoom", measure_cases<zoom_cases>},
    {"size", measure_cases<size_cases>},
    {"features", measure_cases<features_cases>},
    {"motion", measure_motion},
    {"dense", measure_dense_motion},
    {"waits", measure_waits},
    {"fft", measure_transforms},
    {"start", measure_start},
    {"encoding", measure_encoding},
    {"window", measure_sessions},
    {"space", measure_cases<space_cases>},
    {"video", measure_video},
});

std::string cell_text(const Report& value) {
    if (value.is_null()) return "-";
    if (value.is_string()) return value.get<std::string>();
    if (!value.is_number_float()) return value.dump();
    const auto number = value.get<double>();
    if (number >= 1e6) return fmt::format("{:.1e}", number);
    const int decimals = number < 100 ? 2 : 0;
    return fmt::format("{:.{}f}", number, decimals);
}

} // namespace

std::vector<std::string> bench_sections() {
    std::vector<std::string> names;
    names.reserve(all_sections.size());
    for (const Section& section : all_sections) names.emplace_back(section.name);
    return names;
}

Report run_bench_section(const std::string& section, BenchOptions options) {
    options.engine.device.meter = std::make_shared<TrafficMeter>();
    for (const Section& candidate : all_sections)
        if (candidate.name == section) return candidate.measure(options);
    throw UsageError("the benchmark has no section '{}'", excerpt(section));
}

std::string as_table(const Report& rows) {
    constexpr std::size_t column_gap = 2;
    if (rows.empty()) return "(every case is over --max-terms)\n";
    std::vector<std::string> lines(rows.size() + 1);
    for (const auto& column : rows.front().items()) {
        // A stage that no case ran would only make the table wider.
        const auto is_blank = [&](const Report& row) { return row[column.key()].is_null(); };
        if (std::ranges::all_of(rows, is_blank)) continue;
        std::vector<std::string> cells{column.key()};
        for (const Report& row : rows) cells.push_back(cell_text(row[column.key()]));
        const std::size_t width = std::ranges::max(cells, {}, &std::string::size).size();
        for (std::size_t line = 0; line < lines.size(); ++line)
            lines[line] += fmt::format("{:>{}}", cells[line], width + column_gap);
    }
    return fmt::format("{}\n", fmt::join(lines, "\n"));
}

} // namespace epi
