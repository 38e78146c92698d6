// The timeline under the picture: keyframes, the manual view, and undoing all of it.

#include "editor/on_screen.hpp"
#include "editor/picture_frame.hpp"
#include "editor/test_editor.hpp"
#include "editor/track.hpp"
#include "views/camera.hpp"

namespace epi::test {
namespace {

/// Scrubs to a time, sets up a view, and presses K.
void add_view(TestEditor& editor, double seconds, double zoom, Point centre) {
    Track track(*editor.editor);
    track.seek(seconds);
    Camera& camera = editor->take_camera(test_view);
    camera.zoom = zoom;
    camera.centre = centre;
    editor->undoable([&] { track.add_keyframe(); });
    editor->end_gesture();
}

TEST_CASE("A keyframe records the picture that was on screen") {
    TestEditor editor(scene_of("preset:heart", GENERATE("duration=10", "duration=5 speed=0.5")));
    Track track(*editor.editor);
    REQUIRE(track.length() == 10);
    add_view(editor, 0, 1, {0, 0});
    editor->playing = false;
    track.seek(4);
    editor->set_terms(5);
    Camera& camera = editor->take_camera(test_view);
    camera = {.centre = Point(3, 4), .zoom = 1000};
    const Moment composed = editor->snapshot().moment;
    REQUIRE(composed.zoom == 1000);
    REQUIRE(composed.time == Approx(0.4));
    track.add_keyframe();
    CHECK(!editor->has_manual_view());

    const Timeline clip(track.clip(), *editor->model());
    const Moment recorded = clip.recorded(0.4);
    CHECK(recorded.time == Approx(composed.time));
    CHECK(recorded.zoom == Approx(1000));
    CHECK(recorded.terms == 5);
    CHECK(Point(recorded.x.value(), recorded.y.value()) == Point(3, 4));
    CHECK(clip.recorded(0).terms == 9);
    CHECK(clip.recorded(0.2).zoom == Approx(std::sqrt(1000)));
    CHECK(clip.recorded(0.5).time - recorded.time == Approx(0.1 / 1000));
}

TEST_CASE("The point that keyframes zoom in on stays still on screen") {
    TestEditor editor(scene_of("preset:heart", "duration=10"));
    add_view(editor, 0, 1, {0, 0});
    add_view(editor, 10, 100, {9.9, 0});
    const Timeline clip(editor->scene, *editor->model());
    for (const double share : {0.1, 0.5, 0.8}) {
        const Moment moment = clip.recorded(share);
        CHECK((10 - moment.x.value()) * moment.zoom == Approx(10));
    }
}

TEST_CASE("Keyframes are replaced and moved and stretched and deleted, and all of it is undone") {
    TestEditor editor(scene_of("preset:heart", "duration=10 fps=10"));
    const Scene plain = editor->scene;
    Track track(*editor.editor);
    add_view(editor, 2.02, 2, {});
    add_view(editor, 6, 3, {});
    track.keyframes()[1].easing = Easing::linear;
    add_view(editor, 6.01, 4, {});
    REQUIRE(track.keyframes().size() == 2);
    CHECK(track.keyframes()[0].seconds == 2);
    CHECK(track.keyframes()[1].values[Keyframe::zoom] == 4.0);
    CHECK(track.keyframes()[1].easing == Easing::linear);

    for (const double seconds : {3, 5, 9}) editor->undoable([&] { track.move_keyframe(0, seconds); });
    editor->end_gesture();
    CHECK(track.keyframes()[0].seconds == Approx(5.9));
    editor->undo();
    CHECK(track.keyframes()[0].seconds == 2);

    track.jump(-1);
    CHECK(track.keyframe_at_playhead() == 0);
    editor->undoable([&] {
        track.set_length(20);
        track.remove_keyframe(0);
    });
    CHECK(track.keyframes().at(0).seconds == 12);
    CHECK(track.seconds() == Approx(4));

    while (editor->history().can_undo()) editor->undo();
    CHECK(editor->scene.motion == plain.motion);
}

TEST_CASE("The user takes the camera from a dive, and from keyframes until the clip plays") {
    TestEditor editor(scene_of("preset:heart", "duration=10"));
    const Series series{{Chain{.terms = {Term{}, {.frequency = 1, .coefficient = 0.025}}}}};
    editor->toggle_dive({.series = std::make_shared<const Series>(series), .count = 2}, test_view);
    editor->update(6);
    const double depth = editor->snapshot().moment.zoom;
    REQUIRE(depth > 100);
    CHECK(editor->take_camera(test_view).follow);
    editor->update(20);
    CHECK(editor->snapshot().moment.zoom == depth);

    editor->scene = scene_of("preset:heart", "duration=10 dive=1000");
    editor->playhead = 0.5;
    const Scene before = editor->scene;
    const double time = editor->snapshot().moment.time;
    editor->take_camera(test_view).zoom *= 2;
    editor->update(1);
    CHECK(editor->snapshot().moment.zoom == Approx(2000));
    CHECK(editor->snapshot().moment.time == time);
    CHECK(editor->scene == before);

    const Snapshot shown = editor->snapshot();
    const ViewTransform view = camera_view(*shown.model, shown.scene, shown.moment, test_view.size);
    const Snapshot still = snapshot_of(scene_on_screen(shown, {.size = view.size, .view = view}), shown.model);
    CHECK(camera_view(*still.model, still.scene, still.moment, view.size).scale == Approx(view.scale));
    CHECK(still.moment.time == time);

    editor->playing = true;
    editor->update(0);
    CHECK(editor->snapshot().moment.zoom == Approx(1000));
}

TEST_CASE("The rise key goes up to N and leaves the scene as it was") {
    TestEditor editor(scene_of("preset:square", "terms=256"));
    const Scene before = editor->scene;
    editor->toggle_rise();
    CHECK(editor->snapshot().moment.terms == 1);
    editor->update(5);
    const std::size_t terms = editor->snapshot().moment.terms;
    CHECK((terms > 10 && terms < 40));
    CHECK(scene_on_screen(editor->snapshot(), {.size = {64, 48}}).terms == Count(terms));
    editor->update(10);
    CHECK(editor->snapshot().moment.terms == 256);
    CHECK(editor->scene == before);
}

TEST_CASE("Up scales each stroke's own N, and is undone") {
    TestEditor editor(scene_of("preset:garden:curves=3,terms=100", "terms=2,8,40"));
    editor->undoable([&] { editor->scale_terms(1.25); });
    editor.settle();
    CHECK(editor->scene.curve.terms_per_chain == std::vector<std::size_t>{3, 10, 50});
    CHECK(editor->snapshot().moment.terms == 50);
    editor->undo();
    CHECK(editor->scene.curve.terms_per_chain == std::vector<std::size_t>{2, 8, 40});
}

TEST_CASE("A source that is refused leaves the drawing playing as it was") {
    TestEditor editor(scene_of("preset:heart", "duration=10 zoom=2 rise=true"));
    editor->update(3);
    const Scene before = editor->scene;
    editor->show(FormulaSource{"cos(t; sin(t)"});
    CHECK(editor->snapshot().moment.zoom == 2);
    editor.settle();
    CHECK(editor->notice.is_error());
    CHECK(editor->scene == before);
    CHECK(editor->playhead == Approx(0.3));
    CHECK(!editor->history().can_undo());

    editor->show(FormulaSource{"cos(t); sin(t)"});
    editor.settle();
    CHECK(editor->playhead == 0);
}

TEST_CASE("Files that are dropped together make a show, and join one that is not saved") {
    TestEditor editor;
    const std::vector<Path> files{editor.folder / "a.csv", editor.folder / "b.csv"};
    for (const Path& file : files) write_file(file, "0,0\n1,1\n2,0\n");
    const auto drop_files = [&](std::size_t slides_after) {
        editor->open(files);
        editor.until([&] { return editor->slides.slide_count() == slides_after && !editor->slides.is_changing(); });
    };
    drop_files(2);
    CHECK(editor->model()->bounds.high.real() == 2);
    CHECK(!editor->history().can_undo());
    editor->slides.add_current();
    drop_files(5);
    CHECK(editor->slides.current() == 2);
}

TEST_CASE("A vertical frame is centred between two margins") {
    const Area room{.left = 300, .top = 0, .size = {1000, 640}};
    const Area frame = fitted_frame({1080, 1920}, room);
    CHECK(frame.size == Size{360, 640});
    CHECK(frame.left == 620);
    const std::vector<Area> margins = areas_around(frame, room);
    REQUIRE(margins.size() == 2);
    CHECK(margins[1].left == 980);
    CHECK(margins[1].size == Size{320, 640});
}

} // namespace

} // namespace epi::test
