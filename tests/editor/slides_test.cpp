// Playing and editing a show, and controlling the editor by commands.

#include "editor/command_runner.hpp"
#include "editor/test_editor.hpp"

namespace epi::test {
namespace {

/// Each slide lasts two seconds, and each transition one.
Document document_of_sources(std::initializer_list<const char*> sources, AtEnd at_end = AtEnd::loop) {
    Show show;
    for (const char* source : sources)
        show.slides.push_back({.scene = scene_of(source, "duration=2 samples=64"), .at_end = at_end});
    return document_of_show(show);
}

/// Waits for the slide that was asked for, and returns the name of its source.
std::string arrive(TestEditor& editor) {
    editor.until([&] { return !editor->slides.is_changing(); });
    return source_label(editor->scene.curve.source);
}

std::string slide_names(const SlidePlayer& slides) {
    std::string names;
    for (const Slide& slide : slides.show().slides) names += source_label(slide.scene.curve.source) + " ";
    return names;
}

TEST_CASE("A click goes to the next slide that can be played, and stops at the ends") {
    TestEditor editor(document_of_sources({"preset:nothing", "preset:heart", "formula:cos(", "preset:circle"}));
    SlidePlayer& slides = editor->slides;
    CHECK(arrive(editor) == "heart");
    editor.until([&] { return slides.coming().has_value(); });
    expect_in(editor->notice.text(), "slide 1 is left out");
    expect_in(editor->notice.text(), "slide 3 is left out: formula");
    CHECK_THROWS_AS(slides.go_to(2), UsageError);

    editor->scene.terms = Count(3);
    slides.next();
    editor->update(0);
    // The model was built ahead, so the slide is there in the same frame.
    CHECK(source_label(editor->scene.curve.source) == "circle");
    CHECK(editor->loading() == nullptr);
    editor->update(0.25);
    CHECK(slides.frame(editor->snapshot()).transition.value().share == 0.25);
    CHECK(editor->playhead == 0);

    slides.next();
    CHECK(arrive(editor) == "circle");
    slides.toggle_black();
    slides.previous();
    CHECK_FALSE(slides.is_black());
    CHECK(arrive(editor) == "circle");
    for (int click = 0; click < 3; ++click) slides.previous();
    CHECK(arrive(editor) == "heart");
    CHECK(editor->scene.terms == Count(3));
}

TEST_CASE("A slide loops, holds at its end, or waits at a keyframe") {
    TestEditor editor(document_of_sources({"preset:heart", "preset:circle"}));
    SlidePlayer& slides = editor->slides;
    arrive(editor);
    editor->update(3);
    CHECK(editor->playhead == 1.5);

    slides.set_at_end(0, AtEnd::hold);
    editor->playhead = 0.5;
    for (int frame = 0; frame < 3; ++frame) editor->update(0.7);
    CHECK(editor->playhead == Approx(1));

    editor->scene.motion.keyframes = {{.seconds = 0, .waits = true}, {.seconds = 0.5, .waits = true}};
    editor->playhead = 0;
    for (const double stop : {0.0, 0.25}) {
        editor->update(1);
        editor->update(1);
        CHECK(editor->playhead == stop);
        CHECK(slides.is_waiting());
        slides.next();
    }
    editor->update(5);
    CHECK(editor->playhead == 1);
    slides.next();
    CHECK(arrive(editor) == "circle");
}

TEST_CASE("A show that goes on by itself starts again, and keeps only a few models") {
    TestEditor editor(document_of_sources(
        {"preset:heart", "preset:circle", "preset:astroid", "preset:square", "preset:star5"}, AtEnd::next));
    std::vector<std::weak_ptr<const Model>> models;
    std::string played;
    for (int slide = 0; slide < 11; ++slide) {
        played += arrive(editor).front();
        models.push_back(editor->model());
        for (int second = 0; second < 4 && !editor->slides.is_changing(); ++second) editor->update(1);
    }
    CHECK(played == "hcasshcassh");
    CHECK(std::ranges::count_if(models, [](const auto& model) { return !model.expired(); }) <= 3);
}

TEST_CASE("Starting again on a sketch with no strokes leaves it open for drawing") {
    TestEditor editor;
    editor->choose_tool(Tool::pen);
    editor.settle();
    editor->slides.restart();
    CHECK(arrive(editor) == "your drawing");
    CHECK(editor->notice.text().empty());
}

TEST_CASE("Slides are added, moved, removed and saved") {
    TestEditor editor;
    SlidePlayer& slides = editor->slides;
    CHECK_FALSE(slides.show_to_save());
    CHECK_FALSE(slides.can_remove(0));
    slides.add_current();
    editor->show(PresetSource{"circle"});
    editor.settle();
    slides.insert({Slide{.scene = scene_of("preset:square")}});
    CHECK(arrive(editor) == "square");
    slides.move(2, 0);
    CHECK(slide_names(slides) == "square heart circle ");
    CHECK(slides.current() == 0);

    slides.remove(0);
    CHECK(arrive(editor) == "heart");
    slides.restore_removed();
    CHECK(slide_names(slides) == "square heart circle ");
    CHECK(slides.current() == 1);
    CHECK(slides.has_unsaved_changes());
    editor->save(editor.folder / "show.json");
    CHECK_FALSE(slides.has_unsaved_changes());
    CHECK(open_document(editor.folder / "show.json").show == slides.show());
}

TEST_CASE("A command is answered when it has taken effect, and a wrong one changes nothing") {
    TestEditor editor(document_of_sources({"preset:heart", "preset:trefoil"}));
    const auto on_screen = [&] {
        Scene scene = editor->snapshot().scene;
        scene.size = Size{40, 30};
        return std::optional(scene);
    };
    CommandRunner runner(*editor.editor, {.scene_on_screen = on_screen});
    const auto tell = [&](const std::string& line) -> std::string {
        editor.until([&] { return runner.is_ready(); });
        std::optional<std::string> value;
        try {
            const CommandRunner::Completion completion = runner.start(parse_command_line(line));
            editor.until([&] { return (value = completion()).has_value(); });
        } catch (const Error& fault) {
            return std::string("error: ") + fault.what();
        }
        return *value;
    };
    for (const char* line : {"pause", "set samples 32", "set time 0.6"}) CHECK(tell(line).empty());
    CHECK(editor->model()->longest_chain() == 32);
    CHECK(tell("get time") == "0.6");
    CHECK(editor->scene.motion.time == 0);
    CHECK(tell("screenshot " + (editor.folder / "a shot.svg").string()).empty());
    expect_in(read_file(editor.folder / "a shot.svg"), "<svg");

    const Scene before = editor->scene;
    write_file(editor.folder / "broken.svg", "<svg");
    save_scene(scene_of("formula:cos("), editor.folder / "broken.json");
    for (const std::string& line :
         {std::string("set slide 3"), std::string("get nothing"), std::string("stop"), std::string("screenshot a.mp4"),
          std::string("record a.png"), "open " + (editor.folder / "absent.svg").string(),
          "open " + (editor.folder / "broken.svg").string(), "open " + (editor.folder / "broken.json").string(),
          "screenshot " + (editor.folder / "absent" / "a.svg").string()}) {
        INFO(line);
        expect_in(tell(line), "error: ");
        CHECK(editor->scene == before);
        CHECK(editor->slides.slide_count() == 2);
    }

    CHECK(tell("next").empty());
    CHECK(tell("get slide") == "2");
    CHECK(editor->model()->space() != nullptr);
    // This value is in range, but no model can be built with it.
    write_file(editor.folder / "points.csv", "x,y\n0,0\n4,0\n1,3\n");
    CHECK(tell("open " + (editor.folder / "points.csv").string()).empty());
    expect_in(tell("set columns u,v"), "error: ");
    CHECK(tell("get columns").empty());
}

} // namespace

} // namespace epi::test
