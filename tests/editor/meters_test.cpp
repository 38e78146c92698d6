// Tests the state behind the panel Meters, with frames whose times are made up.

#include "editor/meters.hpp"
#include "editor/test_editor.hpp"
#include "measuring/comparison.hpp"
#include "measuring/switches.hpp"

namespace epi::test {
namespace {

const TimedPart& part_named(const Reading& reading, std::string_view name) {
    const auto found = std::ranges::find(reading.parts, name, &TimedPart::name);
    REQUIRE(found != reading.parts.end());
    return *found;
}

TEST_CASE("Measuring: Meters compares each stage with a pinned baseline") {
    TestEditor editor;
    Meters meters({});
    meters.identity = {.device = "Sample GPU", .driver = "sample 1.2"};
    for (int frame = 0; frame < 300; ++frame) {
        const double cull = frame % 50 == 0 ? 0.009 : 0.004;
        meters.add_frame({.seconds = 0.01, .stages = {{"cull", cull}, {"sum", 0.002}}}, *editor.editor);
    }
    CHECK(meters.reading().frames == FrameHistory::most_frames);
    CHECK(part_named(meters.reading(), "cull").time.p95 == Approx(4));
    CHECK(part_named(meters.reading(), "cull").time.p99 == Approx(9));
    CHECK(part_named(meters.reading(), all_stages_name).time.p50 == Approx(6));
    meters.pin();
    const Folder folder;
    save_findings(meters.findings(), folder / "a.json");

    // No frame from before the switch may count, nor any that is still incomplete after it.
    meters.wanted.render.splatting = Splatting::on;
    for (int frame = 0; frame < 100; ++frame)
        meters.add_frame({.seconds = 0.001, .is_complete = false}, *editor.editor);
    for (int frame = 0; frame < 60; ++frame)
        meters.add_frame({.seconds = 0.007, .stages = {{"splat", 0.001}, {"sum", 0.00202}}}, *editor.editor);
    std::string changes;
    for (const TimeChange& change : changes_between(meters.baseline().value().parts, meters.reading().parts))
        changes += fmt::format("{} {:+.2f}{}; ", change.name, change.difference(), change.is_clear() ? "" : "?");
    CHECK(changes == "frame -3.00; all stages -2.98; sum +0.02?; cull -4.00; splat +1.00; ");

    save_findings(meters.findings(), folder / "b.json");
    const std::string compared = compare_results(read_result(folder / "a.json"), read_result(folder / "b.json"));
    expect_in(compared, "--splat");
    expect_in(compared, "0.70  faster");
    save_findings(meters.findings(), folder / "b.md");
    expect_in(read_file(folder / "b.md"), "| +0.02 (noise) |");
}

TEST_CASE("Measuring: a sweep times each N and then puts the scene back") {
    TestEditor editor(scene_of("preset:heart", "terms=50"));
    const Scene before = editor->scene;
    Meters meters({});
    int frames_at_count = 0;
    std::size_t last_count = 0;
    const auto draw_frame = [&] {
        const std::size_t terms = editor->scene.terms.number().value();
        frames_at_count = terms == last_count ? frames_at_count + 1 : 0;
        last_count = terms;
        // The first frames at each N are slow and incomplete, and must not count.
        const bool is_complete = frames_at_count > 10;
        const double seconds = is_complete ? 1e-3 * static_cast<double>(terms) : 0.2;
        meters.add_frame({.seconds = seconds, .is_complete = is_complete, .terms = terms}, *editor.editor);
    };
    meters.start_sweep();
    for (int frame = 0; frame < 1000 && meters.is_sweeping(); ++frame) draw_frame();
    std::string points;
    for (const auto& [terms, frame] : meters.sweeps().at(0).points)
        points += fmt::format("{}:{:.0f} ", terms, frame.p99);
    CHECK(points == "16:16 64:64 256:256 ");
    CHECK(editor->scene == before);

    meters.start_sweep();
    draw_frame();
    CHECK(editor->scene.terms == Count(16));
    meters.rest(*editor.editor);
    CHECK(editor->scene == before);

    meters.start_sweep();
    draw_frame();
    editor->set_terms(77);
    draw_frame();
    CHECK(!meters.is_sweeping());
    CHECK(editor->scene.terms == Count(77));
}

TEST_CASE("Measuring: Meters refuses the switches with which no series can be computed") {
    const auto conflicts = [](const SwitchValues& switches, bool has_float64) {
        return why_switches_conflict(with_switches({}, switches), has_float64).has_value();
    };
    CHECK(conflicts({{"precision", "single"}, {"fft", "cpu"}}, true));
    CHECK(conflicts({{"fft", "device"}}, false));
    CHECK(conflicts({{"precision", "double"}}, false));
    CHECK(!conflicts({{"precision", "double"}, {"fft", "cpu"}}, false));
    CHECK(!conflicts({{"precision", "single"}, {"fft", "device"}}, false));
}

} // namespace

} // namespace epi::test
