// Tests the transforms that run on the CPU.

#include "series/native_fft.hpp"
#include "support/transforms.hpp"

namespace epi::test {
namespace {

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

} // namespace
} // namespace epi::test
