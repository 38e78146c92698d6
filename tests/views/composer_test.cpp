// Tests what a Composer shows while its caches are still being filled.

#include "draw/space_draw.hpp"
#include "support/deadlines.hpp"
#include "support/display_lists.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>

namespace epi::test {
namespace {

TEST_CASE("Under a deadline the display list ends as it is without one") {
    const Scene scene =
        scene_of("preset:heart", "terms=50000 morph=preset:square follow=true zoom=300 time=0.3 smoothing=fejer");
    const auto model = model_of(scene);
    const Snapshot snapshot = snapshot_of(scene, model);
    NativeFft fft;
    const Viewport exact = Composer(fft).compose(snapshot, {320, 200}).list.viewports.front();
    Composer composer(fft);
    composer.compose({.model = model, .scene = scene, .moment = {.terms = 5}}, {320, 200});
    Viewport found;
    until_fresh([&](Deadline& deadline) {
        found = composer.compose(snapshot, {.size = {320, 200}}, deadline).list.viewports.front();
    });
    CHECK(found.view == exact.view);
    CHECK(found.chains.at(0).count == 50000);
    CHECK(found.lines.back().set->lines.size() == exact.lines.back().set->lines.size());
}

/// While it is closed, every transform waits until it is opened or the work is cancelled.
class GatedFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override {
        if (closed) ++blocked_calls;
        while (closed) {
            cancellation.check();
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        fft_.forward(batch, length, cancellation);
    }

    std::atomic<bool> closed = false;
    std::atomic<int> blocked_calls = 0;

private:
    ReferenceFft fft_;
};

/// A chain for each of `count` triangles. Their corners need enough terms that the tables call the FFT.
Snapshot snapshot_of_triangles(std::size_t count, const std::string& settings) {
    std::string table = "stroke,x,y,z\n";
    for (std::size_t stroke = 0; stroke < count; ++stroke)
        table +=
            fmt::format("{0},{1},0,0\n{0},{2},0,1\n{0},{1},2,2\n{0},{1},0,0\n", stroke, 3 * stroke, 3 * stroke + 2);
    const Scene scene =
        scene_of_file(table, "split=true terms=200 time=0.7 layers=series,circles,chain,trail,tip " + settings);
    return snapshot_of(scene, model_of(scene));
}

/// The model in the plane is moved far to the right, so that its series and any copy of it can be recognised.
bool is_far_right(const Series& series) {
    return series.curves.front().terms.front().coefficient.real() > 500;
}

/// Checks that every series in the frame comes from `model`.
void expect_series_of(const Model& model, const Composition& frame) {
    const bool in_plane = model.plane() != nullptr;
    const Viewport& main = frame.list.viewports.front();
    CHECK(is_far_right(*frame.circles.series) == in_plane);
    CHECK(main.chains.size() == (in_plane ? 1U : 0U));
    for (const ChainDraw& chain : main.chains) CHECK(is_far_right(*chain.series));
    if (!main.space) return;
    CHECK_FALSE(in_plane);
    CHECK_FALSE(is_far_right(*main.space->series.coordinates()));
}

TEST_CASE("A view never shows the tables of a model of the other kind") {
    // A chain in space has three tables, so these pairs of models have the same number.
    const std::size_t chains_in_space = GENERATE(1U, 2U);
    const std::string settings = GENERATE("", "follow=true", "follow=true smoothing=fejer");
    CAPTURE(chains_in_space, settings);
    const Snapshot plane = snapshot_of_triangles(3 * chains_in_space, "move=1000,0 " + settings);
    const Snapshot space = snapshot_of_triangles(chains_in_space, "3d=true " + settings);
    REQUIRE(plane.model->chain_count() == 3 * chains_in_space);
    REQUIRE(space.model->chain_count() == chains_in_space);

    constexpr Size picture{320, 200};
    GatedFft fft;
    Composer composer(fft);
    const auto compose_checked = [&](const Snapshot& snapshot, Deadline& deadline) {
        Composition frame = composer.compose(snapshot, {.size = picture}, deadline);
        expect_series_of(*snapshot.model, frame);
        // A camera that follows takes its position from the tables.
        CHECK((frame.list.viewports.front().view.centre.real() > 500) == (snapshot.model == plane.model));
        return frame.list;
    };
    const auto show_while_blocked = [&](const Snapshot& snapshot) {
        constexpr int most_frames = 20'000;
        const int calls_before = fft.blocked_calls;
        fft.closed = true;
        int blocked_frames = 0;
        for (int frame = 0; frame < most_frames && blocked_frames < 5; ++frame) {
            blocked_frames += fft.blocked_calls > calls_before ? 1 : 0;
            Deadline at_once(std::chrono::milliseconds(0));
            const Viewport main = compose_checked(snapshot, at_once).viewports.front();
            // The model's tables cannot be ready, so any curve would be the other model's.
            REQUIRE(at_once.missed());
            REQUIRE(main.lines.empty());
            REQUIRE(main.space == nullptr);
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        CHECK(blocked_frames == 5);
    };
    const auto settle = [&](const Snapshot& snapshot) {
        fft.closed = false;
        DisplayList settled;
        until_fresh([&](Deadline& deadline) { settled = compose_checked(snapshot, deadline); });
        const Viewport& main = settled.viewports.front();
        CHECK((main.space || !main.lines.empty()));
        CHECK((svg_text_of(settled) == svg_text_of(Composer(fft).compose(snapshot, picture).list)));
    };

    settle(space);
    show_while_blocked(plane);
    settle(plane);
    show_while_blocked(space);
    show_while_blocked(plane);
    show_while_blocked(space);
    settle(space);
}

} // namespace
} // namespace epi::test
