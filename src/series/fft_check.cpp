#include "series/fft_check.hpp"
#include "series/fft.hpp"
#include "system/parallel.hpp"

#include <cmath>
#include <numeric>

namespace epi {
namespace {

template <class Value>
Point total_of(std::size_t count, const Value& value) {
    const auto runs = parallel_runs(count, light_grain, [&](std::size_t begin, std::size_t end) {
        Point sum;
        for (std::size_t i = begin; i < end; ++i) sum += value(i);
        return sum;
    });
    return std::accumulate(runs.begin(), runs.end(), Point());
}

double norm_of(std::span<const Point> values) {
    return std::sqrt(total_of(values.size(), [&](std::size_t i) { return dot(values[i], values[i]); }).real());
}

/// At an odd index every value has a root of its own, so that two which changed places show too.
std::size_t odd_index(double share, std::size_t count) {
    return (static_cast<std::size_t>(share * static_cast<double>(count)) | 1U) % count;
}

/// One value of the unscaled inverse transform, by its definition.
Point inverse_at(std::span<const Point> values, std::size_t index, const Roots& roots) {
    return total_of(values.size(),
                    [&](std::size_t k) { return times(values[k], std::conj(roots[k * index & (values.size() - 1)])); });
}

} // namespace

double transform_mismatch(std::span<const Point> points, std::span<const Point> bins) {
    const auto count = static_cast<double>(points.size());
    const Roots roots(points.size());
    double error = 0;
    for (const double share : {std::numbers::phi - 1, std::numbers::sqrt2 - 1}) {
        const std::size_t time = odd_index(share, points.size());
        error += length(inverse_at(bins, time, roots) / count - points[time]);
    }
    return error == 0 ? 0 : error * std::sqrt(count) / norm_of(points);
}

double convolution_mismatch(std::span<const Point> signal, std::span<const Point> kernel,
                            std::span<const Point> result) {
    const std::size_t count = signal.size();
    const std::size_t index = odd_index(std::numbers::phi - 1, count);
    const Roots roots(count);
    // A fault in the spectra shows in any one value, and a fault in the values shows in any one bin.
    const Point value =
        total_of(count, [&](std::size_t m) { return times(signal[m], kernel[(index - m) & (count - 1)]); });
    const Point bin = times(inverse_at(signal, index, roots), inverse_at(kernel, index, roots));
    const double root_count = std::sqrt(static_cast<double>(count));
    const double error = length(result[index] - value) + length(inverse_at(result, index, roots) - bin) / root_count;
    return error == 0 ? 0 : error * root_count / (norm_of(signal) * norm_of(kernel));
}

} // namespace epi
