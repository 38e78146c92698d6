// Logging a performance, and making its frames afterwards.

#include "editor/performance_recorder.hpp"
#include "editor/test_editor.hpp"
#include "export/clips/performance_clip.hpp"
#include "storage/performance_file.hpp"
#include "support/clips.hpp"

#include <cmath>

namespace epi::test {
namespace {

/// A log in which the scene has these cameras in turn, so many seconds apart, and is paused.
PerformanceLog log_of_cameras(const std::vector<Camera>& cameras, double seconds_apart) {
    PerformanceLog log;
    for (const Camera& camera : cameras) {
        log.seconds = seconds_apart * static_cast<double>(log.entries.size());
        log.entries.push_back({.seconds = log.seconds, .picture = {.scene = log.scenes.size()}});
        log.scenes.push_back({.camera = camera});
    }
    return log;
}

CameraPose smoothed_pose(const PerformanceLog& log, double seconds) {
    return LogInstant(log, seconds).camera({.view = {.scale = 1, .size = {100, 100}}}).value().smoothed;
}

TEST_CASE("A performance has every frame at its own time, however slow the window was") {
    const Gpu gpu;
    TestEditor editor(scene_of("preset:heart", "size=64x48 fps=8 duration=4"));
    const Path path = editor.folder / "take.performance";
    {
        PerformanceRecorder recorder(path, {.snapshot = editor->snapshot()});
        const auto next_frame = [&](double seconds) {
            const double before = editor->playhead;
            editor->update(seconds);
            recorder.log({.snapshot = editor->snapshot()}, seconds, editor->playhead - before);
        };
        next_frame(1e-9);
        next_frame(1);
        editor->scene.terms = Count(3);
        next_frame(1);
    }
    // Without its last line, and with a part of that line, this is what a crash leaves.
    std::string bytes = read_file(path);
    bytes.resize(bytes.rfind("{\"end\"") + 3);
    REQUIRE(is_performance(bytes));
    Warnings warnings;
    PerformanceClip clip(read_performance(bytes), frame_format_for("-"), "", *gpu, warnings);
    REQUIRE(clip.recording().frames == 16);
    Job job;
    for (int frame = 0; frame < 16; ++frame) {
        const Moment moment = clip.at(frame, job).snapshot.moment;
        CHECK(moment.time == Approx(frame / 32.0).margin(1e-8));
        CHECK((moment.terms == 3) == (frame > 8));
    }
    const Image frame = frames_of(*gpu, clip, {.first = 12, .end = 13}).at(0);
    Scene still = editor->scene;
    still.motion.time = clip.at(12, job).snapshot.moment.time;
    CHECK(frame.bytes == still_of(*gpu, still).bytes);
}

TEST_CASE("A wheel's steps become a smooth zoom, which keeps the point under the cursor") {
    // Every sixth frame of the window zooms about the point (8, 4).
    const Point fixed(8, 4);
    std::vector<Camera> cameras;
    for (int frame = 0; frame < 120; ++frame) {
        const double zoom = std::pow(1.25, std::floor(frame / 6.0));
        cameras.push_back({.centre = fixed - fixed / zoom, .zoom = zoom});
    }
    const PerformanceLog log = log_of_cameras(cameras, 1.0 / 60);
    const double steady_step = std::pow(1.25, 1.0 / 6);
    for (int frame = 30; frame < 90; ++frame) {
        const CameraPose pose = smoothed_pose(log, frame / 60.0);
        CHECK(smoothed_pose(log, (frame + 1) / 60.0).scale / pose.scale == Approx(steady_step).margin(0.003));
        CHECK(length((fixed - pose.centre) * pose.scale - fixed) < 1e-9);
    }
}

TEST_CASE("A drag in a slow window moves in every frame, and a cut is not smoothed") {
    std::vector<Camera> cameras(5);
    for (int frame = 0; frame < 5; ++frame) cameras[frame].centre = Point(frame, 0);
    cameras.push_back({.follow = true});
    const PerformanceLog log = log_of_cameras(cameras, 0.5);
    for (const double seconds : {0.4, 0.5, 0.61, 1.3})
        CHECK(smoothed_pose(log, seconds).centre.real() == Approx(2 * seconds));
    CHECK(smoothed_pose(log, 2).centre.real() > 3.9);
    CHECK_FALSE(LogInstant(log, 2.01).camera({}));
}

TEST_CASE("A log keeps the dive, the transition and the black screen") {
    TestEditor editor(
        document_of_show({.slides = {{.scene = scene_of("preset:heart")}, {.scene = scene_of("preset:circle")}}}));
    editor.until([&] { return !editor->slides.is_changing() && editor->slides.coming(); });
    const Path path = editor.folder / "take.performance";
    {
        PerformanceRecorder recorder(path, editor->slides.frame(editor->snapshot()));
        recorder.log({.snapshot = editor->snapshot()}, 1e-9, 0);
        editor->slides.next();
        editor->update(0);
        editor->update(0.5);
        ShowFrame frame = editor->slides.frame(editor->snapshot());
        frame.snapshot.moment.zoom = 7;
        frame.is_black = true;
        recorder.log(frame, 0.5, 0);
        CHECK_THROWS_AS(PerformanceRecorder(path, frame), FileError);
    }
    const PerformanceLog log = open_document(path).performance.value();
    REQUIRE(log.entries.size() == 2);
    CHECK(log.entries[1].is_black);
    CHECK(log.entries[1].picture.camera.value().zoom == 7);
    CHECK(log.scene_of(log.entries[1]) == editor->scene);
    const auto [leaving, share] = LogInstant(log, 0.25).transition().value();
    CHECK(log.scenes.at(leaving.scene) == scene_of("preset:heart"));
    CHECK(share == Approx(0.25));
}

TEST_CASE("A damaged log is refused with its line") {
    const std::string start = PerformanceEncoder::first_line() + PerformanceEncoder().scene_lines(Scene());
    const std::string entry = PerformanceEncoder::entry_line({.seconds = 2});
    CHECK(read_performance(start + entry + PerformanceEncoder::last_line(3)).seconds == 3);
    const std::vector<std::pair<std::string, std::string>> refusals{
        {"", "before its first frame"},
        {"{\"at\n" + entry, "line 4: this is not a JSON object"},
        {entry + PerformanceEncoder::entry_line({.seconds = 1}), "line 5: 'at' must be from 2"},
        {PerformanceEncoder::entry_line({.picture = {.scene = 1}}), "line 4: 'scene' is not"},
        {R"({"scene": {"source": 0, "settings": {"terms": "many"}}})"
         "\n",
         "'many' is not"},
        {std::string(1000, '[') + "\n", "nested too deeply"}};
    for (const auto& refusal : refusals)
        expect_in(failure_of([&] { read_performance(start + refusal.first); }), refusal.second);
}

TEST_CASE("Cancelling the rendering of a performance keeps its log") {
    const Gpu gpu;
    const Folder folder;
    Exports exports(*gpu);
    const Scene scene = scene_of("preset:heart", "size=64x48 fps=1000");
    const ShowFrame frame{.snapshot = snapshot_of(scene, model_of(scene))};
    CHECK_THROWS_AS(exports.start_recording(folder / "absent" / "take.mkv", frame), FileError);
    exports.start_recording(folder / "take.mkv", frame);
    exports.stop_recording(-3600); // The performance then lasts an hour.
    exports.cancel_rendering();
    Notice notice;
    while (exports.busy()) exports.update(notice);
    expect_in(notice.text(), "take.performance");
    CHECK(folder.names() == std::vector<std::string>{"take.performance"});
}

} // namespace

} // namespace epi::test
