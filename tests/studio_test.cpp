#include "editor/editor.hpp"
#include "formats/pictures/decoding.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <chrono>
#include <memory>
#include <optional>
#include <thread>
#include <vector>

namespace epi::test {
namespace {

constexpr ViewTransform view{{}, 1, {400, 300}};

/// A editor with a folder of its own.
struct Bench {
    explicit Bench(const Scene& scene = scene_of("preset:heart"), const Path& opened = {})
        : editor(std::in_place, *gpu, scene, opened, folder / "state") {
        settle();
    }

    template <class Done>
    void until(const Done& done) {
        for (int round = 0; round == 0 || !done(); ++round) {
            REQUIRE(round < 30'000);
            std::this_thread::sleep_for(std::chrono::milliseconds(2));
            (*this)->update(0);
        }
    }
    void settle() {
        for (int pass = 0; pass < 2; ++pass)
            until([&] { return (*this)->loading() == nullptr && !(*this)->exports.busy(); });
    }
    Editor* operator->() { return &editor.value(); }
    const std::vector<Stroke>& strokes() { return (*this)->scene.analysis.source.made->drawing.strokes; }

    Folder folder;
    Gpu gpu{{.device = {.choice = "reference"}}};
    std::optional<Editor> editor;
};

TEST_CASE("Strokes and points are drawn and undone and cleared") {
    Bench bench;
    bench->take(Tool::pen);
    bench.settle();
    CHECK(bench->model() == nullptr);
    const auto stroke = random_points(8, 1);
    bench->add_stroke(stroke, view);
    bench->take(Tool::points);
    for (const Point point : {Point(9, 9), Point(20, 9)}) bench->add_point(point, view);
    bench.settle();
    CHECK(bench.strokes().at(0).points == stroke);
    CHECK(bench->model()->bounds.high.real() == 20);

    bench->edit(blank_sketch(), view);
    bench->undo();
    bench->undo();
    CHECK(bench.strokes().at(1).points.size() == 1);
    bench->redo();
    CHECK(bench.strokes().at(1).points.size() == 2);
    while (bench->history().can_undo()) bench->undo();
    CHECK(bench->scene.analysis.source.name == "heart");
}

TEST_CASE("Any curve's terms can be edited and a drag is undone as one") {
    Bench bench;
    bench->edit_terms(view);
    const auto terms = [&] { return bench->scene.analysis.source.made->series.curves[0].terms; };
    REQUIRE(terms().size() == 9);
    for (int step = 0; step < 5; ++step)
        bench->edit(with_term(bench->scene.analysis.source, 0, 1, {-1, {}, step}), view, step > 0);
    bench->edit(with_new_term(without_term(bench->scene.analysis.source, 0, 2), 0, 7), view);
    bench.settle();
    CHECK(coefficient(*bench->model(), -1) == Point(4));
    CHECK(std::ranges::count(terms(), terms().back().frequency, &Term::frequency) == 1);
    bench->undo();
    bench->undo();
    CHECK(length(terms()[1].coefficient) == Approx(12.5));
}

TEST_CASE("A saved file reloads and a broken save keeps the last good drawing") {
    const Folder folder;
    write_file(folder / "a.csv", "0,0\n1,1\n2,0\n");
    Bench bench(open_scene(folder / "a.csv"), folder / "a.csv");
    write_file(folder / "a.csv", "0,0\n1,oops\n2,0\n3,3\n");
    bench.until([&] { return bench->notice.is_error(); });
    expect_in(bench->notice.text(), "a.csv: line 2");
    CHECK(bench->model()->bounds.high.real() == 2);
    write_file(folder / "a.csv", "0,0\n1,1\n7,0\n");
    bench.until([&] { return bench->model()->bounds.high.real() == 7; });
    CHECK(bench->notice.text().empty());
}

TEST_CASE("Loading can be cancelled and N can pass what was sampled") {
    Bench bench;
    const auto before = bench->model();
    bench->scene.terms = 1U << 22U;
    bench->update(0);
    REQUIRE(bench->loading() != nullptr);
    bench->cancel_loading();
    bench.settle();
    CHECK(bench->model() == before);
    CHECK(bench->scene.terms == automatic_count);
    bench->scale_terms(10);
    CHECK(bench->shot().moment.terms == 90);
    bench->scale_terms(1000);
    bench.settle();
    CHECK(bench->shot().moment.terms == 90'000);
}

TEST_CASE("Unsaved work comes back until it is saved") {
    Bench bench;
    const auto restart = [&] {
        bench.editor.emplace(*bench.gpu, Scene{}, Path(), bench.folder / "state");
        bench->restore_unsaved();
    };
    bench->take(Tool::pen);
    bench->add_stroke(random_points(5, 1), view);
    restart();
    CHECK(bench.strokes().at(0).points == random_points(5, 1));
    bench->save(bench.folder / "mine.json");
    restart();
    CHECK(bench->scene.analysis.source.kind == Source::Kind::preset);
    bench->open(bench.folder / "mine.json");
    bench.settle();
    CHECK(bench.strokes().at(0).points == random_points(5, 1));
}

TEST_CASE("New work does not overwrite an earlier autosave") {
    Bench bench;
    for (const unsigned seed : {1U, 2U}) {
        bench->take(Tool::pen);
        bench->add_stroke(random_points(5, seed), view);
        bench.editor.emplace(*bench.gpu, Scene{}, Path(), bench.folder / "state");
    }
    CHECK(open_scene(bench.folder / "state/autosave-2.json").analysis.source.made->drawing.strokes.at(0).points ==
          random_points(5, 1));
}

TEST_CASE("The camera zooms at the cursor and finds circles and slows time") {
    Camera camera;
    zoom_at(camera, view, {100, 50}, 4);
    CHECK(ViewTransform{camera.centre.value_or(Point()), camera.zoom}.to_pixels({100, 50}) == Point(100, 50));
    const ChainDraw chain{std::make_shared<const Series>(Series{{{{Term{}, {1, {}, 100}, {2, {}, 20}}}}}), 3};
    CHECK(circle_at(chain, view, {0, 98}, 5) == 1);
    CHECK(circle_at(chain, view, {121, 0}, 5) == 2);
    CHECK(circle_at(chain, view, {0, 50}, 5) == 0);

    Bench bench(scene_of("preset:heart", "zoom=100 duration=2"));
    bench->update(1);
    CHECK(bench->scene.motion.time == Approx(0.005));
    bench->dive.toggle(chain, view);
    bench->update(5);
    CHECK(bench->shot().moment.follow == 1);
    bench->update(60);
    CHECK(bench->shot().moment.zoom == 100);
}

TEST_CASE("Exports are written in the background and a cancelled one leaves nothing") {
    Bench bench(scene_of("preset:heart", "duration=0.1"));
    bench->exports.screenshot(bench.folder / "a.png", bench->shot(), {64, 48});
    bench.settle();
    CHECK(decode_raster(read_file(bench.folder / "a.png")).image.size == Size{64, 48});
    bench->exports.loop(bench.folder / "a.mp4", bench->shot(), {64, 48});
    bench.settle();
    bench->scene.motion.duration = 1000;
    bench->exports.loop(bench.folder / "b.mp4", bench->shot(), {64, 48});
    bench->exports.cancel();
    bench.settle();
    CHECK(bench.folder.names() == std::vector<std::string>{"a.mp4", "a.png"});
}

} // namespace
} // namespace epi::test
