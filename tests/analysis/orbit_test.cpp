// Tests how the camera moves round a curve in space.

#include "analysis/timeline.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

#include <cmath>

namespace epi::test {
namespace {

TEST_CASE("The camera orbits, and follows its keyframes") {
    const Scene scene =
        read_scene(R"({"format": "epicycles-scene", "version": 2, "source": {"kind": "preset", "name": "trefoil"},
        "settings": {"orbit": true, "angles": "10,0"}, "keyframes": [{"at": 0, "elevation": 0}, {"at": 20, "elevation": 80, "ease": "linear"}]})");
    const ViewAngles angles = Timeline(scene, *model_of(scene)).recorded(0.25).angles;
    CHECK(std::hypot(angles.azimuth - 100, angles.elevation - 20) < 1e-9);
}

} // namespace
} // namespace epi::test
