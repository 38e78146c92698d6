// Tests pictures of curves in space.

#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("In space the near line hides the far one, from either side") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const auto middle = [&](const char* angles) {
        const Scene scene = scene_of_file(
            "stroke,x,y,z,colour\n0,-1,-1,0,red\n0,1,-1,0,red\n1,0,1,-1,lime\n1,0,1,1,lime\n",
            fmt::format("3d=true size=101x101 time=1 fade=0 layers=trail line-width=6 background=black angles={}",
                        angles));
        return pixel_of(still_of(*gpu, scene), 50, 50);
    };
    CHECK((middle("0,0").red > 200 && middle("0,0").green < 100));
    CHECK((middle("180,0").green > 200 && middle("180,0").red < 100));
}

TEST_CASE("The shaders' chain in space is drawn where the twins' is") {
    const auto picture = [](const EngineOptions& options) {
        const Gpu gpu(options);
        const Scene scene =
            scene_of("preset:lorenz", "size=200x150 time=0.4 follow=true zoom=40 layers=circles,chain,tip");
        return still_of(*gpu, scene).bytes;
    };
    const auto twins = picture(placed(Placement::cpu));
    const auto shaders = picture(discrete_options());
    std::size_t different = 0;
    for (std::size_t at = 0; at < twins.size(); ++at) different += std::abs(twins[at] - shaders[at]) > 8 ? 1 : 0;
    CHECK(std::ranges::count_if(twins, [](int value) { return value > 60 && value < 255; }) > 1000);
    CHECK(different < 30);
}

TEST_CASE("The shaders draw every layer in space as the twins do, and the same each time") {
    const Scene scene = scene_of("preset:lorenz", "size=200x150 time=1.2 terms=400 line-width=3");
    const auto twins = still_of(*Gpu(placed(Placement::cpu)), scene).bytes;
    // With the host's tables, both sides get the same pieces of the trail.
    EngineOptions options = discrete_options();
    options.render.fft = Placement::cpu;
    const Gpu gpu(options);
    const auto shaders = still_of(*gpu, scene).bytes;
    std::size_t different = 0;
    for (std::size_t at = 0; at < twins.size(); ++at) different += std::abs(twins[at] - shaders[at]) > 8 ? 1 : 0;
    CHECK(std::ranges::count_if(twins, [](int value) { return value > 60 && value < 255; }) > 1000);
    CHECK(different < 30);
    CHECK((still_of(*gpu, scene).bytes == shaders));
}

} // namespace
} // namespace epi::test
