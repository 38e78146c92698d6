// Tests the quick checks that notice a wrong result from a device's FFT.

#include "series/fft_check.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("One wrong bin of a transform is noticed") {
    const std::vector<Point> points = random_points(4096, 1);
    std::vector<Point> bins = points;
    ReferenceFft().forward(bins, bins.size(), {});
    CHECK(transform_mismatch(points, bins) < 1e-14);
    check_property([&](Dice& dice) {
        std::vector<Point> wrong = bins;
        wrong[dice.between<std::size_t>(0, bins.size())] += 4096 * 1e-10;
        ensure(transform_mismatch(points, wrong) > 1e-11);
    });
}

TEST_CASE("One wrong value of a convolution is noticed") {
    const std::vector<Point> signal = random_points(512, 1);
    const std::vector<Point> kernel = random_points(512, 2);
    std::vector<Point> result = signal;
    std::vector<Point> spoilt = kernel;
    ReferenceFft().convolve(result, spoilt, 512, {});
    CHECK(convolution_mismatch(signal, kernel, result) < 1e-14);
    result[77] += 1e-7;
    CHECK(convolution_mismatch(signal, kernel, result) > 1e-11);
}

} // namespace
} // namespace epi::test
