// The window's edits, loading, camera and exports, without a window.
#include "editor/on_screen.hpp"
#include "editor/test_editor.hpp"
#include "formats/pictures/decoding.hpp"

#include <algorithm>
#include <memory>
#include <vector>

namespace epi::test {
namespace {

TEST_CASE("Strokes and points are drawn and undone and cleared") {
    TestEditor editor;
    editor->choose_tool(Tool::pen);
    editor.settle();
    CHECK(editor->model() == nullptr);
    const auto stroke = random_points(8, 1);
    editor->add_stroke(stroke, test_view);
    editor->choose_tool(Tool::points);
    for (const Point point : {Point(9, 9), Point(20, 9)}) editor->add_point(point, test_view);
    editor.settle();
    CHECK(editor.strokes().at(0).points == stroke);
    CHECK(editor->model()->bounds.high.real() == 20);

    editor->edit(blank_sketch(), test_view);
    editor->undo();
    editor->undo();
    CHECK(editor.strokes().at(1).points.size() == 1);
    editor->redo();
    CHECK(editor.strokes().at(1).points.size() == 2);
    while (editor->history().can_undo()) editor->undo();
    CHECK(editor->scene.curve.source == Source(PresetSource{"heart"}));
}

TEST_CASE("Any curve's terms can be edited and a drag is undone as one") {
    TestEditor editor;
    editor->edit_terms(test_view);
    const auto terms = [&] { return edited_terms_of(editor->scene.curve.source)->curves[0].terms; };
    REQUIRE(terms().size() == 9);
    for (int step = 0; step < 5; ++step)
        editor->edit(with_term(editor->scene.curve.source, 0, 1, {-1, {}, step}), test_view,
                     step > 0 ? Step::continues : Step::begins);
    editor->edit(with_new_term(without_term(editor->scene.curve.source, 0, 2), 0, 7), test_view);
    editor.settle();
    CHECK(coefficient(*editor->model(), -1) == Point(4));
    CHECK(std::ranges::count(terms(), terms().back().frequency, &Term::frequency) == 1);
    editor->undo();
    editor->undo();
    CHECK(length(terms()[1].coefficient) == Approx(12.5));
}

TEST_CASE("A saved file reloads and a broken save keeps the last good drawing") {
    const Folder folder;
    write_file(folder / "a.csv", "0,0\n1,1\n2,0\n");
    TestEditor editor(open_document(folder / "a.csv"));
    write_file(folder / "a.csv", "0,0\n1,oops\n2,0\n3,3\n");
    editor.until([&] { return editor->notice.is_error(); });
    expect_in(editor->notice.text(), "a.csv: line 2");
    CHECK(editor->model()->bounds.high.real() == 2);
    write_file(folder / "a.csv", "0,0\n1,1\n7,0\n");
    editor.until([&] { return editor->model()->bounds.high.real() == 7; });
    CHECK(editor->notice.text().empty());
}

TEST_CASE("Loading can be cancelled and N can pass what was sampled") {
    TestEditor editor;
    const auto before = editor->model();
    editor->scene.terms = Count(1U << 22U);
    editor->update(0);
    REQUIRE(editor->loading() != nullptr);
    editor->cancel_loading();
    editor.settle();
    CHECK(editor->model() == before);
    CHECK(editor->scene.terms.is_automatic());
    editor->scale_terms(10);
    CHECK(editor->snapshot().moment.terms == 90);
    editor->scale_terms(1000);
    editor.settle();
    CHECK(editor->snapshot().moment.terms == 90'000);
}

TEST_CASE("Unsaved work comes back until it is saved") {
    TestEditor editor;
    const auto restart = [&] {
        editor.restart();
        editor->restore_unsaved();
    };
    editor->choose_tool(Tool::pen);
    editor->add_stroke(random_points(5, 1), test_view);
    restart();
    CHECK(editor.strokes().at(0).points == random_points(5, 1));
    editor->save(editor.folder / "mine.json");
    restart();
    CHECK(std::holds_alternative<PresetSource>(editor->scene.curve.source));
    editor->open(editor.folder / "mine.json");
    editor.settle();
    CHECK(editor.strokes().at(0).points == random_points(5, 1));
}

TEST_CASE("New work does not overwrite an earlier autosave") {
    TestEditor editor;
    for (const unsigned seed : {1U, 2U}) {
        editor->choose_tool(Tool::pen);
        editor->add_stroke(random_points(5, seed), test_view);
        editor.restart();
    }
    CHECK(sketch_of(open_document(editor.folder / "state/autosave-2.json").scene.curve.source)->strokes.at(0).points ==
          random_points(5, 1));
}

TEST_CASE("The camera zooms at the cursor and finds circles and slows time") {
    Camera camera;
    zoom_at(camera, test_view, {100, 50}, 4);
    CHECK(ViewTransform{camera.centre.value_or(Point()), camera.zoom}.to_pixels({100, 50}) == Point(100, 50));
    const ChainDraw chain{std::make_shared<const Series>(Series{{{{Term{}, {1, {}, 100}, {2, {}, 20}}}}}), 3};
    CHECK(circle_at(chain, test_view, {0, 98}, 5) == 1);
    CHECK(circle_at(chain, test_view, {121, 0}, 5) == 2);
    CHECK(circle_at(chain, test_view, {0, 50}, 5) == std::nullopt);

    TestEditor editor(scene_of("preset:heart", "zoom=100 duration=2"));
    editor->update(1);
    CHECK(editor->playhead == Approx(0.005));
    editor->toggle_dive(chain, test_view);
    editor->update(5);
    CHECK(editor->snapshot().moment.follow == 1);
    editor->update(60);
    CHECK(editor->snapshot().moment.zoom == 100);
}

TEST_CASE("Exports are written in the background and a cancelled one leaves nothing") {
    TestEditor editor(scene_of("preset:heart", "duration=0.1 size=64x48"));
    editor->start_export(scene_on_screen(editor->snapshot(), {.size = {64, 48}}), {.path = editor.folder / "a.png"});
    editor.settle();
    CHECK(decode_raster(read_file(editor.folder / "a.png")).image.size == Size{64, 48});
    editor->start_export(editor->scene, {.path = editor.folder / "a.mp4"});
    editor.settle();
    editor->scene.motion.duration = 1000;
    editor->start_export(editor->scene, {.path = editor.folder / "b.mp4"});
    editor->exports.cancel();
    editor.settle();
    CHECK(editor.folder.names() == std::vector<std::string>{"a.mp4", "a.png"});
}

} // namespace
} // namespace epi::test
