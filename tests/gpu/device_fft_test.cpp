// Tests the transforms that run on the device, and the cache of their plans.

#include "gpu/device_fft.hpp"
#include "gpu/fft_plan.hpp"
#include "support/transforms.hpp"
#include "system/cache.hpp"
#include "system/environment.hpp"

#include <vector>

namespace epi::test {
namespace {

TEST_CASE("The device and the CPU transform a batch of any lengths") {
    const auto [options, limit] =
        GENERATE(std::pair{EngineOptions{.render = {.fft = Placement::cpu}}, 1e-14},
                 std::pair{EngineOptions{.precision = Precision::single}, 2e-6}, std::pair{discrete_options(), 1e-14});
    const Gpu gpu(options);
    std::vector<std::vector<Point>> curves;
    for (const std::size_t count : {1U, 2U, 3U, 17U, 29U, 64U, 64U, 64U, 10007U, 65536U})
        curves.push_back(random_points(count, curves.size()));
    const auto points = curves;
    transform(curves, *gpu, {});
    for (std::size_t i = 0; i < curves.size(); ++i) CHECK(relative_error(curves[i], by_fftw(points[i])) < limit);
}

TEST_CASE("A transform or a convolution that is too long for a buffer stays on the device in parts") {
    const Gpu gpu(discrete_options());
    const bool doubles = GENERATE(true, false) && has_float64(gpu->options());
    DeviceFft fft(gpu->device(), doubles, 64);
    for (const std::size_t count : {512U, 201U}) {
        const auto points = random_points(count, 2);
        CHECK(relative_error(coefficients(points, fft), by_fftw(points)) < (doubles ? 1e-14 : 2e-6));
    }
    CHECK(fft.trusted());
}

TEST_CASE("The laws of the transform hold on the device and in native code") {
    const Gpu gpu({.render = {.fft = GENERATE(Placement::device, Placement::cpu)}});
    check_laws(*gpu);
}

TEST_CASE("Plans are kept within a budget and the least recently used goes first") {
    const Gpu gpu(discrete_options());
    constexpr std::size_t part_size = 64;
    DeviceFft fft(gpu->device(), false, part_size, 2 * DeviceFftPlan::bytes_for(part_size, false));
    const auto plans_made_for = [&](std::size_t length) {
        const std::size_t before = fft.made_plans();
        std::vector<Point> batch = random_points(part_size, length);
        fft.forward(batch, length, {});
        return fft.made_plans() - before;
    };
    CHECK(plans_made_for(16) == 1);
    CHECK(plans_made_for(32) == 1);
    CHECK(plans_made_for(16) == 0);
    CHECK(plans_made_for(64) == 1);
    CHECK(plans_made_for(16) == 0);
    CHECK(plans_made_for(32) == 1);
    CHECK(fft.trusted());
}

TEST_CASE("A second large transform reuses its plan and is one submission") {
    const Gpu gpu({.device = {.poses_as = GENERATE(GpuKind::discrete, GpuKind::integrated)}});
    DeviceFft fft(gpu->device(), false);
    std::vector<Point> values = random_points(std::size_t{1} << 20, 4);
    fft.forward(values, values.size(), {});
    const Traffic before = gpu->device()->traffic();
    fft.forward(values, values.size(), {});
    const Traffic second = gpu->device()->traffic() - before;
    CHECK(fft.trusted());
    CHECK(fft.made_plans() == 1);
    CHECK(second.submissions == 1);
    CHECK(second.waits == 1);
    CHECK(second.allocations == 0);
}

TEST_CASE("Plans are cached and a damaged cache is rebuilt") {
    const Gpu gpu;
    const auto points = random_points(128, 3);
    const auto compiled = [&] {
        DeviceFft fft(gpu->device(), false);
        CHECK(relative_error(coefficients(points, fft), by_fftw(points)) < 2e-6);
        return fft.compiled_plans();
    };
    compiled();
    CHECK(compiled() == 0);
    for (const auto& entry : std::filesystem::directory_iterator(folder_for(AppFolder::cache).standard())) {
        if (!entry.path().string().ends_with("-128x1-single")) continue;
        std::string bytes = read_file(entry.path());
        ++bytes[bytes.size() / 2];
        write_file(entry.path(), bytes);
    }
    CHECK(compiled() == 1);
    CHECK(compiled() == 0);
}

} // namespace
} // namespace epi::test
