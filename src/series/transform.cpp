// Each curve is centred and scaled to size 1 first, so that it uses the whole precision of the FFT. Curves that
// need the same length of FFT are transformed as one batch.
//
// Lengths that are not powers of two use Bluestein's algorithm. Because kp = (k^2 + p^2 - (k - p)^2) / 2, the transform
// is a multiplication by the chirp e^(-pi i p^2 / P), a convolution with the conjugate chirp, and another
// multiplication by the chirp. The convolution can be padded to a power of two.
#include "series/transform.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <span>
#include <vector>

namespace epi {
namespace {

using CurveGroup = std::vector<std::vector<Point>*>;

void transform_powers_of_two(const CurveGroup& group, std::size_t length, Fft& fft, const Cancellation& cancellation) {
    if (length == 1) return;
    if (group.size() == 1) {
        fft.forward(*group.front(), length, cancellation);
        return;
    }
    std::vector<Point> batch = large_vector<Point>(group.size() * length);
    parallel_each(group.size(), 1, [&](std::size_t i) { std::ranges::copy(*group[i], &batch[i * length]); });
    fft.forward(batch, length, cancellation);
    parallel_each(group.size(), 1, [&](std::size_t i) { std::copy_n(&batch[i * length], length, group[i]->begin()); });
}

/// `padded` is a power of two, and at least 2P - 1 for each curve of P points.
void transform_by_chirp(const CurveGroup& group, std::size_t padded, Fft& fft, const Cancellation& cancellation) {
    std::vector<Point> signals = large_vector<Point>(group.size() * padded);
    std::vector<Point> kernels = large_vector<Point>(signals.size());
    parallel_each(group.size(), 1, [&](std::size_t i) {
        std::vector<Point>& curve = *group[i];
        const Roots roots(2 * curve.size());
        parallel_each(curve.size(), light_grain, [&](std::size_t p) {
            const Point chirp = roots[p * p % (2 * curve.size())];
            signals[i * padded + p] = times(curve[p], chirp);
            // The kernel is symmetric, and its negative indices wrap around to the end.
            const std::size_t minus_p = (padded - p) % padded;
            kernels[i * padded + p] = std::conj(chirp);
            kernels[i * padded + minus_p] = std::conj(chirp);
            // The curve's memory holds the chirp until the last multiplication.
            curve[p] = chirp;
        });
    });
    fft.convolve(signals, kernels, padded, cancellation);
    parallel_each(group.size(), 1, [&](std::size_t i) {
        std::vector<Point>& curve = *group[i];
        parallel_each(curve.size(), light_grain,
                      [&](std::size_t k) { curve[k] = times(curve[k], signals[i * padded + k]); });
    });
}

Box box_around(std::span<const Point> points) {
    const auto box_of_range = [&](std::size_t begin, std::size_t end) {
        Box part;
        for (std::size_t p = begin; p < end; ++p) part.add(points[p]);
        return part;
    };
    Box box;
    for (const Box& part : parallel_runs(points.size(), light_grain, box_of_range)) box.add(part);
    return box;
}

} // namespace

void transform(std::span<std::vector<Point>> curves, Fft& fft, const Cancellation& cancellation) {
    std::vector<Box> boxes(curves.size());
    const auto scale_of = [](const Box& box) { return box.size() > 0 ? box.size() : 1.0; };
    parallel_each(curves.size(), 1, [&](std::size_t i) {
        boxes[i] = box_around(curves[i]);
        Point* const points = curves[i].data();
        const Point centre = boxes[i].centre();
        const double scale = scale_of(boxes[i]);
        parallel_each(curves[i].size(), light_grain,
                      [points, centre, scale](std::size_t p) { points[p] = (points[p] - centre) / scale; });
    });

    // The key of a group is the length of its FFT.
    std::map<std::size_t, CurveGroup> powers_of_two;
    std::map<std::size_t, CurveGroup> other_lengths;
    for (std::vector<Point>& curve : curves) {
        if (std::has_single_bit(curve.size()))
            powers_of_two[curve.size()].push_back(&curve);
        else
            other_lengths[std::bit_ceil(2 * curve.size() - 1)].push_back(&curve);
    }
    for (const auto& [length, group] : powers_of_two) transform_powers_of_two(group, length, fft, cancellation);
    for (const auto& [length, group] : other_lengths) transform_by_chirp(group, length, fft, cancellation);

    parallel_each(curves.size(), 1, [&](std::size_t i) {
        const double factor = scale_of(boxes[i]) / static_cast<double>(curves[i].size());
        Point* const bins = curves[i].data();
        parallel_each(curves[i].size(), light_grain, [bins, factor](std::size_t k) { bins[k] *= factor; });
        curves[i].front() += boxes[i].centre();
    });
}

std::vector<Point> direct_dft(std::span<const Point> points, const Cancellation& cancellation) {
    const std::size_t count = points.size();
    // The roots include the factor 1/P.
    std::vector<Point> roots(count);
    for (std::size_t p = 0; p < count; ++p)
        roots[p] =
            std::polar(1 / static_cast<double>(count), -tau * static_cast<double>(p) / static_cast<double>(count));
    std::vector<Point> coefficients(count);
    constexpr std::size_t bins_per_task = 16;
    parallel_each(count, bins_per_task, [&](std::size_t k) {
        cancellation.check();
        for (std::size_t p = 0; p < count; ++p) coefficients[k] += times(points[p], roots[k * p % count]);
    });
    return coefficients;
}

void weight_for_simpson(std::span<Point> points, Point end) {
    // Both ends have the weight 1/3 and the same value of e^(-ikt), so their mean stands for both with the weight 2/3.
    points.front() = (points.front() + end) / 2.0;
    for (std::size_t p = 0; p < points.size(); ++p) points[p] *= p % 2 != 0 ? 4.0 / 3 : 2.0 / 3;
}

} // namespace epi
