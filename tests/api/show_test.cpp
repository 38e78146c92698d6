// Shows in the library.
#include "support.hpp"

namespace epicycles::test {

TEST_CASE("a show is built, saved, opened and recorded") {
    const Folder folder;
    const Scene small = unit_circle().set_size(32, 24).set_duration(1).set_fps(2);
    Scene waiting = Scene(small).set_terms(2);
    waiting.set_keyframes({{0.5, {}, Easing::smooth, true}});
    Show show;
    CHECK_THROWS_AS(show.save(folder / "show.json"), UsageError);
    show.add(small).add(small).insert(0, waiting, AtEnd::hold).remove(2).set_transition(0.5);
    CHECK_THROWS_AS(show.remove(2), UsageError);
    CHECK_THROWS_AS(show.set_transition(-1), UsageError);
    show.save(folder / "show.json");

    const Show opened = Show::open(folder / "show.json");
    REQUIRE(opened.size() == 2);
    CHECK(opened.transition() == 0.5);
    CHECK(opened.at_end(0) == AtEnd::hold);
    CHECK(opened.scene(0).keyframes().at(0).waits);
    CHECK_FALSE(opened.fault(1));
    CHECK(contains(message_of<UsageError>([&] { Scene::open(folder / "show.json"); }), "Show::open"));

    Renderer renderer;
    CHECK_THROWS_AS(renderer.write(opened, folder / "show.json"), FileError);
    CHECK_THROWS_AS(renderer.write(opened.scene(0), folder / "show.json"), FileError);
    renderer.write(opened, folder / "frame-##.png");
    CHECK(std::filesystem::exists(folder / "frame-04.png"));
    CHECK_FALSE(std::filesystem::exists(folder / "frame-05.png"));
    CHECK(Show::lesson().size() >= 6);
}

} // namespace epicycles::test
