#include "bench/benchmark.hpp"

#include "app/changes.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "bench/capacity.hpp"
#include "bench/frames.hpp"
#include "bench/motion.hpp"
#include "bench/photo.hpp"
#include "bench/sessions.hpp"
#include "bench/waits.hpp"
#include "bench/whole_runs.hpp"
#include "gpu/traffic_meter.hpp"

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

/// A few cases of different kinds.
FrameCases overview_cases() {
    return {drawing_case("2^10 terms", 10),
            drawing_case("2^20 terms", 20),
            drawing_case("2^14 terms, 3840x2160", 14, "size=3840x2160"),
            drawing_case("2^20 terms, zoom 1e7", 20, "time=1.37 follow=true zoom=1e7"),
            {.name = "256 curves", .preset = "garden:curves=256", .terms = power_of_two(20), .settings = "time=1"},
            {.name = "2^16 terms, 3D",
             .preset = "lorenz",
             .terms = power_of_two(16),
             .settings = "time=1 terms=2^16 orbit=true"}};
}

Scene scene_for_case(const FrameCase& frame_case, const BenchOptions& options) {
    Scene scene = frame_case.preset ? scene_with_source(PresetSource{*frame_case.preset}) : options.scene();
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
    for (const FrameCase& frame_case : make_cases()) {
        if (frame_case.terms > options.most_terms) continue;
        const Scene scene = scene_for_case(frame_case, options);
        const auto measure = [&] { rows.push_back(measure_frames(frame_case.name, scene, options)); };
        if (frame_case.morph_preset || scene.curve.reading != options.drawing.curve.reading)
            measure_if_drawing_suits(frame_case.name, options, measure);
        else
            measure();
    }
    return rows;
}

Report measure_overview(const BenchOptions& options) {
    BenchOptions brief = options;
    brief.seconds = options.seconds / 4;
    return measure_cases<overview_cases>(brief);
}

Report measure_given_scene(const BenchOptions& options) {
    if (options.drawing.terms.number().value_or(0) > options.most_terms) return Report::array();
    return Report::array({measure_frames("as given", options.drawing, options)});
}

struct Section {
    std::string_view name;
    std::string_view title;
    Report (*measure)(const BenchOptions& options);
    bool runs_by_default = true;
};

constexpr auto all_sections = std::to_array<Section>({
    {"scene", "the drawing with its own N, camera and size", measure_given_scene},
    {"terms", "the circles and links of a rough series, against N", measure_cases<terms_cases>},
    {"drawing", "the drawing with its trail, against N", measure_cases<drawing_cases>},
    {"curves", "many curves of 4,096 terms each", measure_cases<curves_cases>},
    {"zoom", "following the tip of 2^20 terms, against the zoom", measure_cases<zoom_cases>},
    {"size", "2^14 terms, against the picture's size", measure_cases<size_cases>},
    {"features", "2^16 terms, with one feature changed", measure_cases<features_cases>},
    {"motion", "whole clips in which N, the zoom or the curve changes", measure_motion},
    {"dense", "such clips of a line that fills the picture", measure_dense_motion},
    {"waits", "the wait for the first frame, against N", measure_waits},
    {"fft", "one transform in double precision, against its length", measure_transforms},
    {"start", "the first frame, with empty caches and with filled ones", measure_start},
    {"encoding", "an MP4 of 1920x1080", measure_encoding},
    {"window", "the slowest frame of each gesture in the window", measure_sessions},
    {"space", "2^20 terms in 3D", measure_cases<space_cases>},
    {"video", "redrawing a video, from file to file", measure_video},
    {"photo", "a large photograph as one line, against its detail", measure_photo},
    {.name = "overview", .title = "a few cases of each kind", .measure = measure_overview, .runs_by_default = false},
    {.name = "capacity",
     .title = "the largest N that holds 60 frames a second at any zoom",
     .measure = measure_capacity,
     .runs_by_default = false},
});

const Section& section_named(const std::string& name) {
    const auto* const found = std::ranges::find(all_sections, name, &Section::name);
    if (found == all_sections.end()) throw UsageError("the benchmark has no section '{}'", excerpt(name));
    return *found;
}

} // namespace

void measure_if_drawing_suits(const std::string& name, const BenchOptions& options,
                              const std::function<void()>& measure) {
    try {
        measure();
    } catch (const DeviceError&) {
        throw;
    } catch (const Error& refusal) {
        options.engine.device.warn(fmt::format("the case '{}' is left out: {}", name, refusal.what()));
    }
}

std::vector<std::string> bench_sections() {
    std::vector<std::string> names;
    names.reserve(all_sections.size());
    for (const Section& section : all_sections) names.emplace_back(section.name);
    return names;
}

std::vector<std::string> default_bench_sections() {
    std::vector<std::string> names = bench_sections();
    std::erase_if(names, [](const std::string& name) { return !section_named(name).runs_by_default; });
    return names;
}

std::string_view bench_section_title(const std::string& section) {
    return section_named(section).title;
}

Report run_bench_section(const std::string& section, BenchOptions options) {
    options.engine.device.meter = std::make_shared<TrafficMeter>();
    return section_named(section).measure(options);
}

} // namespace epi
