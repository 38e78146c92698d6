// What the window saves, copies and exports, and what it must never lose or overwrite.

#include "editor/on_screen.hpp"
#include "editor/test_editor.hpp"
#include "formats/pictures/decoding.hpp"
#include "render/offscreen.hpp"
#include "storage/scene_file.hpp"
#include "views/composer.hpp"

namespace epi::test {
namespace {

/// Composes a frame as the window does.
Composition compose_as_window(TestEditor& editor, Size size) {
    Deadline none;
    return Composer(editor.gpu->table_fft()).compose(editor->snapshot(), {.size = size, .wants_overview = true}, none);
}

/// Runs the command that Ctrl+C would copy, and checks that it gives the very pixels on screen.
void check_copied_command(TestEditor& editor) {
    constexpr Size size{320, 200};
    const Composition made = compose_as_window(editor, size);
    const ScreenLayout layout{.size = size, .view = made.list.viewports.front().view, .has_inset = made.has_inset};
    const std::string command = editor->command_for(scene_on_screen(editor->snapshot(), layout), editor.folder.path());
    INFO(command);
    output_of(editor.folder, command);
    const Image rendered = decode_raster(read_file(editor.folder / "view.png")).image;
    Offscreen offscreen(*editor.gpu, size);
    const ImageView on_screen = offscreen.render(made.list).image;
    REQUIRE(rendered.size == size);
    CHECK(std::ranges::equal(rendered.bytes, on_screen.bytes));
}

TEST_CASE("The copied command renders the view that is on screen", "[posix]") {
    const std::string settings = GENERATE("duration=4", "rise=true terms=9 duration=40", "joint=3 motion-blur=4 zoom=5",
                                          "layers=circles,trail,spectrum tolerance=2");
    TestEditor editor(scene_of("preset:loop", settings));
    editor->update(1.5);
    check_copied_command(editor);

    const Composition made = compose_as_window(editor, {320, 200});
    editor->toggle_dive(made.circles, made.list.viewports.front().view);
    editor->update(2.5);
    // The camera is on its way to the tip, unless it was following a joint already.
    const double follow = editor->snapshot().moment.follow;
    REQUIRE(editor->snapshot().moment.zoom > editor->scene.camera.zoom);
    REQUIRE((editor->scene.camera.joint ? follow == 1 : follow > 0 && follow < 1));
    check_copied_command(editor);
}

TEST_CASE("Copying a command writes a new scene file and never the open one", "[posix]") {
    const Folder folder;
    Scene keyed = scene_of("preset:heart");
    keyed.motion.keyframes = {{.seconds = 0}, {.seconds = 5}};
    set_channel(keyed.motion.keyframes[0], "terms", 2);
    set_channel(keyed.motion.keyframes[1], "terms", 9);
    write_file(folder / "scene.json", write_scene(keyed));
    TestEditor editor(open_document(folder / "scene.json"));
    editor->scene.look.theme = Theme::paper;
    editor->update(3);
    check_copied_command(editor);
    editor->update(1);
    check_copied_command(editor);
    CHECK(read_file(folder / "scene.json") == write_scene(keyed));
    CHECK(editor->scene_file() == folder / "scene.json");
    CHECK(editor.folder.names() ==
          std::vector<std::string>{"epicycles-view-2.json", "epicycles-view.json", "view.png"});
}

TEST_CASE("Saving stores the clip's start and not the playhead") {
    TestEditor editor(scene_of("preset:heart", "time=0.25 duration=10"));
    editor->update(2);
    REQUIRE(editor->snapshot().moment.time == Approx(0.45));
    editor->save(editor.folder / "scene.json");
    CHECK(open_document(editor.folder / "scene.json").scene.motion.time == 0.25);
}

TEST_CASE("A failed autosave is shown until one succeeds, and holds up quitting") {
    TestEditor editor;
    write_file(editor.folder / "state", "This is a file, so no folder can be made here.");
    CHECK(editor->secure_work()); // A preset needs no saving.
    editor->choose_tool(Tool::pen);
    editor->add_stroke(random_points(5, 1), test_view);
    editor.until([&] { return editor->autosave_failure().has_value(); });
    editor.settle();
    editor->notice.clear();
    editor->update(0);
    expect_in(editor->notice.text(), "Autosave failed");
    CHECK(!editor->secure_work());

    SECTION("until the user saves") {
        editor->save(editor.folder / "mine.json");
    }
    SECTION("until the folder can be made") {
        remove_path(editor.folder / "state");
    }
    CHECK(editor->secure_work());
    editor->update(0);
    CHECK(!editor->notice.has_alert());
}

TEST_CASE("The window's exports give their warnings and spare the input") {
    const Folder folder;
    const std::string points = "0,0\n1,1\n2,0\n";
    write_file(folder / "a.csv", points);
    TestEditor editor(open_document(folder / "a.csv"));
    editor->start_export(editor->snapshot().scene, {.kind = OutputKind::points, .path = folder / "a.csv"});
    editor.settle();
    expect_in(editor->notice.text(), "this is the input");
    expect_in(failure_of([&] { editor->save(folder / "a.csv"); }), "this is the input");
    CHECK(read_file(folder / "a.csv") == points);

    editor->scene.motion.duration = 0.1;
    editor->scene.size = {63, 48};
    editor->start_export(editor->scene, {.path = folder / "a.mp4"});
    editor.settle();
    expect_in(editor->notice.text(), "Saved");
    expect_in(editor->notice.text(), "even sides");
}

TEST_CASE("The window's dive follows the same curve as a recording's") {
    TestEditor editor;
    // The last circle is 0.025 pixels in radius, so the dive goes a thousand times deeper.
    const Series series{{Chain{.terms = {Term{}, {.frequency = 1, .coefficient = 0.025}}}}};
    editor->toggle_dive({.series = std::make_shared<const Series>(series), .count = 2}, test_view);
    const Timeline recording(scene_of("preset:heart", "dive=1000"), *editor->model());
    constexpr double seconds = 8 + 2.5 * 3;
    constexpr int steps = 16;
    for (int step = 1; step < steps; ++step) {
        editor->update(seconds / steps);
        const Moment recorded =
            recording.at(std::lerp(dive_timing::descent_begins, dive_timing::ascent_ends, 1.0 * step / steps));
        CHECK(editor->snapshot().moment.zoom == Approx(recorded.zoom));
        CHECK(editor->snapshot().moment.follow == Approx(recorded.follow));
    }
}

TEST_CASE("A dive turns back from where it is, and none starts while keyframes move the camera") {
    TestEditor editor;
    const ChainDraw circles = compose_as_window(editor, {320, 200}).circles;
    editor->toggle_dive(circles, test_view);
    editor->update(2);
    const double zoom = editor->dive.zoom();
    editor->toggle_dive(circles, test_view);
    CHECK(editor->dive.zoom() == Approx(zoom));
    editor->update(0.5);
    CHECK(editor->dive.zoom() < zoom);

    editor->dive.stop();
    editor->scene.motion.dive = 100;
    editor->toggle_dive(circles, test_view);
    CHECK(!editor->dive.active());
    expect_in(editor->notice.text(), "already moves the camera");
}

} // namespace

} // namespace epi::test
