// Tests what the change of one setting implies for the others.

#include "app/changes.hpp"
#include "scene/settings.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <array>

namespace epi::test {
namespace {

TEST_CASE("A joint turns following on, a tolerance frees N, and a line width drops each layer's") {
    Document document;
    Scene& scene = document.scene;
    scene.terms = Count(12);
    scene.look.widths[index_of(Layer::trail)] = 9;
    scene.look.widths[index_of(Layer::tip)] = 4;
    scene.look.colours[index_of(Layer::trail)] = Colour::hex(0xff0000);
    Scene expected = scene;

    change_setting(document, "joint", "3");
    expected.camera.joint = 3;
    expected.camera.follow = true;
    CHECK((scene == expected));

    change_setting(document, "tolerance", "0.5");
    expected.tolerance = 0.5;
    expected.terms = Count();
    CHECK((scene == expected));

    change_setting(document, "line-width", "2");
    expected.look.line_width = 2;
    expected.look.widths = {};
    CHECK((scene == expected));
}

TEST_CASE("Settings that are given together mean the same in any order") {
    using Change = std::pair<std::string_view, std::string_view>;
    std::array changes{Change{"follow", "false"}, Change{"joint", "3"},       Change{"line-width", "2"},
                       Change{"terms", "40"},     Change{"tolerance", "0.5"}, Change{"trail-width", "7"}};
    Scene opened;
    opened.look.widths[index_of(Layer::tip)] = 4;
    Scene expected;
    for (const auto& [name, value] : changes) setting_named(name).set(expected, value);

    std::ranges::sort(changes);
    do {
        Document document{.scene = opened};
        for (const auto& [name, value] : changes) change_setting(document, name, value);
        REQUIRE((document.scene == expected));
    } while (std::ranges::next_permutation(changes).found);
}

TEST_CASE("Without a document the latest change wins") {
    Scene scene;
    change_setting(scene, "follow", "false");
    change_setting(scene, "joint", "3");
    CHECK(scene.camera.follow);
    change_setting(scene, "follow", "false");
    CHECK_FALSE(scene.camera.follow);
}

TEST_CASE("A change that is refused changes nothing, and does not count as given") {
    Document document;
    CHECK_THROWS_AS(change_setting(document, "joint", "elbow"), UsageError);
    CHECK_THROWS_AS(change_setting(document, "follow", "perhaps"), UsageError);
    CHECK_THROWS_AS(change_setting(document, "no-such-setting", "1"), UsageError);
    CHECK((document.scene == Scene()));
    change_setting(document, "joint", "3");
    CHECK(document.scene.camera.follow);
}

} // namespace
} // namespace epi::test
