#include "series/fft_check.hpp"
#include "series/fft.hpp"

#include <cmath>

namespace epi {
namespace {

template <class Value>
double mismatch(std::span<const Point> points, std::span<const Value> bins) {
    const std::size_t count = points.size();
    double energy = 0;
    for (const Point z : points) energy += dot(z, z);
    const Roots roots(count);
    double error = 0;
    // At an odd time every bin has a root of its own, so that two which changed places show too.
    for (const double share : {std::numbers::phi - 1, std::numbers::sqrt2 - 1}) {
        const std::size_t time = (static_cast<std::size_t>(share * static_cast<double>(count)) | 1U) % count;
        Point sum;
        for (std::size_t k = 0; k < count; ++k) sum += times(Point(bins[k]), std::conj(roots[k * time & (count - 1)]));
        error += length(sum / static_cast<double>(count) - points[time]);
    }
    return error == 0 ? 0 : error / std::sqrt(energy / static_cast<double>(count));
}

} // namespace

double transform_mismatch(std::span<const Point> points, std::span<const Point> bins) {
    return mismatch(points, bins);
}

double transform_mismatch(std::span<const Point> points, std::span<const std::complex<float>> bins) {
    return mismatch(points, bins);
}

} // namespace epi
