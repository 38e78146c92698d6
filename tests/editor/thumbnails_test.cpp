// The small pictures of presets and slides.

#include "editor/thumbnails.hpp"
#include "support/testing.hpp"

#include <chrono>
#include <thread>

namespace epi::test {
namespace {

TEST_CASE("A thumbnail is rendered once, and a broken scene has none") {
    const Gpu gpu;
    Thumbnails thumbnails(*gpu);
    constexpr Size size{40, 30};
    const auto rendered = [&](Thumbnails::Slot slot, const Scene& scene) {
        thumbnails.begin_frame();
        thumbnails.get(slot, scene, size);
        while (!thumbnails.update()) {
            REQUIRE(thumbnails.busy());
            std::this_thread::sleep_for(std::chrono::milliseconds(2));
        }
        return thumbnails.get(slot, scene, size);
    };
    const Scene red = scene_of("preset:circle", "background=red");
    const auto first = rendered(1, red);
    REQUIRE(first != nullptr);
    CHECK(first->size == size);
    CHECK(pixel_of(*first, 0, 0) == Colour::hex(0xff0000));
    CHECK(thumbnails.get(2, red, size) == first);

    const Scene blue = scene_of("preset:circle", "background=blue");
    CHECK(thumbnails.get(1, blue, size) == first);
    CHECK(pixel_of(*rendered(1, blue), 0, 0) == Colour::hex(0x0000ff));
    CHECK(rendered(1, scene_with_source(FormulaSource{"cos("})) == nullptr);
}

} // namespace

} // namespace epi::test
