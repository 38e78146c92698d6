// Progress, warnings and cancellation.
#include "support.hpp"

#include <thread>

namespace epicycles::test {
namespace {

/// A recording that would take hours, so that only cancelling can end it in time.
Scene endless_recording() {
    return unit_circle().set_size(64, 48).set_duration(1e6);
}

/// Makes the renderer append its warnings to `text`, one on each line.
void collect_warnings(Renderer& renderer, std::string& text) {
    Callbacks callbacks;
    callbacks.on_warning = [&text](std::string_view message) { text += std::string(message) + "\n"; };
    renderer.set_callbacks(callbacks);
}

} // namespace

TEST_CASE("warnings of reading, drawing and recording reach the caller") {
    const Folder folder;
    std::string warnings;
    Renderer renderer;
    collect_warnings(renderer, warnings);
    renderer.terms(unit_circle());
    CHECK(warnings.empty());
    renderer.terms(Scene::open(folder.file("three.csv", triangle_table)).set("page", "2"));
    CHECK(contains(warnings, "three.csv: it has no pages"));
    renderer.frame(tilted_ellipse().set_size(64, 48).set("wave", "true"), 0);
    CHECK(contains(warnings, "--wave is ignored"));
    renderer.write(unit_circle().set_size(63, 48).set_duration(0.05), folder / "odd.mp4");
    CHECK(contains(warnings, "even sides"));
}

TEST_CASE("warnings arrive even if the work then fails") {
    const Folder folder;
    std::string warnings;
    Renderer renderer;
    collect_warnings(renderer, warnings);
    const Scene one_point = Scene::open(folder.file("point.csv", "x,y\n1,1\n1,1\n")).set("page", "2");
    CHECK_THROWS_AS(renderer.terms(one_point), InputError);
    CHECK(contains(warnings, "it has no pages"));
}

TEST_CASE("progress runs from the start to the end") {
    std::vector<std::pair<std::string, double>> reports;
    Callbacks callbacks;
    callbacks.on_progress = [&](std::string_view stage, double fraction) { reports.emplace_back(stage, fraction); };
    Renderer renderer;
    renderer.set_callbacks(callbacks);
    CHECK(close_to(renderer.series(unit_circle()).point(0), 1));
    REQUIRE(reports.size() >= 2);
    CHECK(reports.front().second == 0);
    CHECK((reports.back().first == "Done" && reports.back().second == 1));

    reports.clear();
    renderer.set_callbacks({});
    renderer.series(unit_circle());
    CHECK(reports.empty());
}

TEST_CASE("work that is cancelled before it starts does nothing") {
    const Folder folder;
    Callbacks callbacks;
    callbacks.should_cancel = [] { return true; };
    Renderer renderer;
    const Series series = renderer.series(unit_circle());
    renderer.set_callbacks(callbacks);
    CHECK_THROWS_AS(renderer.terms(unit_circle()), Cancelled);
    CHECK_THROWS_AS(renderer.write_terms(unit_circle(), folder / "terms.csv"), Cancelled);
    CHECK_THROWS_AS(series.points({0}, 0, callbacks), Cancelled);
    CHECK(folder.empty());
}

TEST_CASE("a recording is cancelled midway, by callbacks on the caller's thread") {
    const Folder folder;
    std::vector<std::thread::id> threads;
    bool has_begun = false;
    bool warned = false;
    Callbacks callbacks;
    callbacks.on_progress = [&](std::string_view /*stage*/, double fraction) {
        threads.push_back(std::this_thread::get_id());
        has_begun = warned && fraction > 0;
    };
    callbacks.on_warning = [&](std::string_view /*message*/) {
        threads.push_back(std::this_thread::get_id());
        warned = true;
    };
    callbacks.should_cancel = [&] {
        threads.push_back(std::this_thread::get_id());
        return has_begun;
    };
    Renderer renderer;
    renderer.set_callbacks(callbacks);
    // The odd width gives a warning as the recording begins.
    CHECK_THROWS_AS(renderer.write(endless_recording().set_size(63, 48), folder / "long.mp4"), Cancelled);
    CHECK(threads == std::vector(threads.size(), std::this_thread::get_id()));
    CHECK(folder.empty());

    has_begun = false;
    warned = false;
    CHECK(renderer.frame(endless_recording(), 0).width == 64);
}

TEST_CASE("a long evaluation is cancelled midway") {
    const Series series = Renderer().series(Scene::preset("heart").set_samples(65536).set_all_terms());
    bool has_begun = false;
    Callbacks callbacks;
    callbacks.on_progress = [&](std::string_view /*stage*/, double fraction) { has_begun = fraction > 0; };
    callbacks.should_cancel = [&] { return has_begun; };
    CHECK_THROWS_AS(series.space_points(std::vector<double>(1000000), 0, callbacks), Cancelled);
}

TEST_CASE("an exception from a callback stops the work, and reaches the caller unchanged") {
    const Folder folder;
    int calls = 0;
    Callbacks callbacks;
    callbacks.should_cancel = [&] {
        ++calls;
        if (calls == 3) throw std::domain_error("from the callback");
        return false;
    };
    Renderer renderer;
    renderer.set_callbacks(callbacks);
    CHECK_THROWS_AS(renderer.write(endless_recording(), folder / "long.mp4"), std::domain_error);
    CHECK(calls == 3);
    CHECK(folder.empty());
    CHECK(renderer.terms(unit_circle()).size() == 1);
}

TEST_CASE("a callback may change the scene, but may not use the busy renderer") {
    Scene scene = unit_circle();
    Renderer renderer;
    Callbacks callbacks;
    callbacks.should_cancel = [&] {
        scene = Scene::preset("heart");
        CHECK_THROWS_AS(renderer.terms(scene), UsageError);
        CHECK_THROWS_AS(renderer.set_callbacks({}), UsageError);
        return false;
    };
    renderer.set_callbacks(callbacks);
    CHECK(renderer.series(scene).term_count() == 2);
}

} // namespace epicycles::test
