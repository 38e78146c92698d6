#include "gpu/device_fft.hpp"
#include "series/transform.hpp"
#include "support/testing.hpp"
#include "system/cache.hpp"
#include "system/environment.hpp"

#include <fftw3.h>

#include <span>
#include <vector>

namespace epi::test {
namespace {

std::vector<Point> by_fftw(std::vector<Point> points) {
    auto* const data = reinterpret_cast<fftw_complex*>(points.data());
    fftw_plan plan = fftw_plan_dft_1d(static_cast<int>(points.size()), data, data, FFTW_FORWARD, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    for (Point& c : points) c /= static_cast<double>(points.size());
    return points;
}

std::vector<Point> coefficients(std::vector<Point> points, Fft& fft) {
    transform({&points, 1}, fft, {});
    return points;
}

template <class Combine>
std::vector<Point> each(std::size_t count, const Combine& combine) {
    std::vector<Point> values(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = combine(i);
    return values;
}

void check_laws(Fft& fft) {
    const auto law = [&](const char* name, const auto& error_of) {
        INFO(name);
        check_property([&](Dice& dice) {
            const std::uint64_t seed = dice.word();
            const std::size_t count = dice.between<std::size_t>(2, 65);
            const auto a = random_points(count, seed);
            const auto b = random_points(count, seed + 1);
            ensure(error_of(count, a, b, coefficients(a, fft), coefficients(b, fft)) < 1e-12);
        });
    };
    using List = const std::vector<Point>&;
    law("inversion", [&](std::size_t count, List a, List, List c, List) {
        const auto back = coefficients(each(count, [&](std::size_t k) { return std::conj(c[k]); }), fft);
        return relative_error(
            each(count, [&](std::size_t p) { return std::conj(back[p]) * static_cast<double>(count); }), a);
    });
    law("linearity", [&](std::size_t count, List a, List b, List c, List d) {
        const Point weight(2, -3);
        return relative_error(coefficients(each(count, [&](std::size_t p) { return weight * a[p] + b[p]; }), fft),
                              each(count, [&](std::size_t k) { return weight * c[k] + d[k]; }));
    });
    law("translation changes the constant term alone", [&](std::size_t count, List a, List b, List c, List) {
        return relative_error(coefficients(each(count, [&](std::size_t p) { return a[p] + b[0]; }), fft),
                              each(count, [&](std::size_t k) { return k == 0 ? c[k] + b[0] : c[k]; }));
    });
    law("Parseval", [](std::size_t count, List a, List, List c, List) {
        double difference = 0;
        for (std::size_t i = 0; i < count; ++i)
            difference += std::norm(a[i]) / static_cast<double>(count) - std::norm(c[i]);
        return std::abs(difference);
    });
    law("the convolution theorem", [&](std::size_t count, List a, List b, List c, List d) {
        const auto convolution = each(count, [&](std::size_t n) {
            Point sum;
            for (std::size_t m = 0; m < count; ++m) sum += a[m] * b[(n + count - m) % count];
            return sum / static_cast<double>(count);
        });
        return relative_error(coefficients(convolution, fft), each(count, [&](std::size_t k) { return c[k] * d[k]; }));
    });
}

TEST_CASE("The reference transform and the definition agree with FFTW") {
    const auto points = random_points(GENERATE(1U, 2U, 3U, 17U, 168U, 997U, 4096U), 1);
    ReferenceFft fft;
    CHECK(relative_error(coefficients(points, fft), by_fftw(points)) < 1e-14);
    CHECK(relative_error(direct_dft(points, {}), by_fftw(points)) < 1e-13);
}

TEST_CASE("The native transform agrees with FFTW at every power of two") {
    NativeFft fft;
    for (unsigned power = 0; power <= 19; ++power) {
        const auto points = random_points(std::size_t{1} << power, power);
        CHECK(relative_error(coefficients(points, fft), by_fftw(points)) < 2e-15);
    }
}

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

TEST_CASE("A cancelled transform stops") {
    Job job;
    job.cancellation.request();
    std::vector<Point> values(1U << 16U);
    CHECK_THROWS_AS(NativeFft().forward(values, values.size(), job.cancellation), Cancelled);
}

TEST_CASE("The laws of the transform hold on the reference") {
    ReferenceFft fft;
    check_laws(fft);
}

TEST_CASE("The laws of the transform hold on the device and in native code") {
    const Gpu gpu({.render = {.fft = GENERATE(Placement::device, Placement::cpu)}});
    check_laws(*gpu);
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
    for (const auto& entry : std::filesystem::directory_iterator(folder_for(OwnFolder::cache).standard())) {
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
