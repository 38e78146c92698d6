// Tests how keyframes, dives and endings move a scene through time.

#include "analysis/timeline.hpp"
#include "storage/scene_file.hpp"
#include "support/scene_text.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("Keyframes ease and zoom and N move logarithmically") {
    const Scene scene = read_scene(scene_text(R"("settings": {"duration": 10}, "keyframes": [
        {"at": 2, "zoom": 1, "terms": 1, "x": 0, "circles-opacity": 1}, {"at": 6, "ease": "linear", "zoom": 1e4, "terms": 100}, {"at": 6, "ease": "in", "x": 8, "circles-opacity": 0}])"));
    const Timeline timeline(scene, *model_of(scene));
    const Moment middle = timeline.recorded(0.4);
    CHECK(middle.zoom == Approx(100));
    CHECK(middle.terms == 10);
    CHECK(middle.x.value_or(0) == Approx(2));
    CHECK(middle.opacity[index_of(Layer::circles)] == Approx(0.75));
    CHECK(timeline.recorded(0.1).time == Approx(0.1));
    CHECK(timeline.recorded(0.9).time - timeline.recorded(0.8).time == Approx(0.1 / 1e4));
}

TEST_CASE("Dives and rising N and endings follow their plans") {
    const auto moment = [](const char* settings, double share) {
        const Scene scene = scene_of("preset:square", settings);
        return Timeline(scene, *model_of(scene)).recorded(share);
    };
    CHECK(moment("", 0.3).time == 0.3);
    CHECK(moment("dive=1e9", 0.5).zoom == Approx(1e9));
    CHECK(moment("dive=1e9", 0.5).follow == 1);
    CHECK(moment("dive=1e9", 0.99).zoom == 1);
    CHECK(moment("dive=1e9 ending=loop", 1).time - moment("dive=1e9 ending=loop", 0).time == Approx(1));
    CHECK(moment("rise=true terms=50", 0).terms == 1);
    CHECK(moment("rise=true terms=50", 0.9).terms == 50);
    CHECK(moment("ending=hold", 0.7).finished == 0);
    CHECK(moment("ending=hold", 0.9).finished == 1);
}

} // namespace
} // namespace epi::test
