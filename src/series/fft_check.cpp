// One value of an inverse transform can be computed from its definition in linear time, and it depends on every bin.
// A transform is checked by recovering two of its input points in this way. A convolution is checked at one value, by
// its definition, and at one bin, by the convolution theorem.
#include "series/fft_check.hpp"
#include "series/fft.hpp"
#include "system/parallel.hpp"

#include <cmath>
#include <numeric>

namespace epi {
namespace {

template <class Value>
Point parallel_sum(std::size_t count, const Value& value) {
    const auto runs = parallel_runs(count, light_grain, [&](std::size_t begin, std::size_t end) {
        Point sum;
        for (std::size_t i = begin; i < end; ++i) sum += value(i);
        return sum;
    });
    return std::accumulate(runs.begin(), runs.end(), Point());
}

double euclidean_norm(std::span<const Point> values) {
    const auto squared = [&](std::size_t i) { return dot(values[i], values[i]); };
    return std::sqrt(parallel_sum(values.size(), squared).real());
}

/// Returns an odd index near `fraction` of `count`. At an odd index, each value is multiplied by a different root of
/// unity, so the check also notices two values that were swapped.
std::size_t odd_index(double fraction, std::size_t count) {
    return (static_cast<std::size_t>(fraction * static_cast<double>(count)) | 1U) % count;
}

/// Computes one value of the unscaled inverse transform from its definition.
Point inverse_at(std::span<const Point> values, std::size_t index, const Roots& roots) {
    return parallel_sum(values.size(), [&](std::size_t k) {
        const std::size_t power = (k * index) & (values.size() - 1);
        return times(values[k], std::conj(roots[power]));
    });
}

} // namespace

double transform_mismatch(std::span<const Point> points, std::span<const Point> bins) {
    const auto count = static_cast<double>(points.size());
    const Roots roots(points.size());
    double error = 0;
    // Irrational fractions avoid the indices that are special in an FFT.
    for (const double fraction : {std::numbers::phi - 1, std::numbers::sqrt2 - 1}) {
        const std::size_t time = odd_index(fraction, points.size());
        error += length(inverse_at(bins, time, roots) / count - points[time]);
    }
    return error == 0 ? 0 : error * std::sqrt(count) / euclidean_norm(points);
}

double convolution_mismatch(std::span<const Point> signal, std::span<const Point> kernel,
                            std::span<const Point> result) {
    const std::size_t count = signal.size();
    const std::size_t index = odd_index(std::numbers::phi - 1, count);
    const Roots roots(count);
    // A fault in the spectra shows in any one value, and a fault in the values shows in any one bin.
    const Point value =
        parallel_sum(count, [&](std::size_t m) { return times(signal[m], kernel[(index - m) & (count - 1)]); });
    const Point bin = times(inverse_at(signal, index, roots), inverse_at(kernel, index, roots));
    const double sqrt_count = std::sqrt(static_cast<double>(count));
    const double value_error = length(result[index] - value);
    const double bin_error = length(inverse_at(result, index, roots) - bin);
    const double error = value_error + bin_error / sqrt_count;
    return error == 0 ? 0 : error * sqrt_count / (euclidean_norm(signal) * euclidean_norm(kernel));
}

} // namespace epi
