#include "series/transform.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <span>
#include <vector>

namespace epi {
namespace {

using Curves = std::vector<std::vector<Point>*>;

void transform_powers_of_two(const Curves& group, std::size_t length, Fft& fft, const Cancellation& cancellation) {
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

/// With kp = (k^2 + p^2 - (k - p)^2) / 2 the transform is a convolution with a chirp, which can be padded.
void transform_by_chirp(const Curves& group, std::size_t padded, Fft& fft, const Cancellation& cancellation) {
    std::vector<Point> signals = large_vector<Point>(group.size() * padded);
    std::vector<Point> chirps = large_vector<Point>(signals.size());
    parallel_each(group.size(), 1, [&](std::size_t i) {
        std::vector<Point>& curve = *group[i];
        const Roots roots(2 * curve.size());
        parallel_each(curve.size(), light_grain, [&](std::size_t p) {
            const Point chirp = roots[p * p % (2 * curve.size())];
            signals[i * padded + p] = times(curve[p], chirp);
            chirps[i * padded + p] = chirps[i * padded + (padded - p) % padded] = std::conj(chirp);
            curve[p] = chirp;
        });
    });
    fft.convolve(signals, chirps, padded, cancellation);
    parallel_each(group.size(), 1, [&](std::size_t i) {
        std::vector<Point>& curve = *group[i];
        parallel_each(curve.size(), light_grain,
                      [&](std::size_t k) { curve[k] = times(curve[k], signals[i * padded + k]); });
    });
}

Box box_around(std::span<const Point> points) {
    const auto part_of = [&](std::size_t begin, std::size_t end) {
        Box part;
        for (std::size_t p = begin; p < end; ++p) part.add(points[p]);
        return part;
    };
    Box box;
    for (const Box& part : parallel_runs(points.size(), light_grain, part_of)) box.add(part);
    return box;
}

} // namespace

void transform(std::span<std::vector<Point>> curves, Fft& fft, const Cancellation& cancellation) {
    // Centred and scaled, any curve uses the whole precision of the transform.
    std::vector<Box> boxes(curves.size());
    const auto unit = [](const Box& box) { return box.size() > 0 ? box.size() : 1.0; };
    parallel_each(curves.size(), 1, [&](std::size_t i) {
        boxes[i] = box_around(curves[i]);
        parallel_each(curves[i].size(), light_grain,
                      [points = curves[i].data(), centre = boxes[i].centre(), size = unit(boxes[i])](std::size_t p) {
                          points[p] = (points[p] - centre) / size;
                      });
    });
    std::map<std::size_t, Curves> exact;
    std::map<std::size_t, Curves> padded;
    for (std::vector<Point>& curve : curves)
        (std::has_single_bit(curve.size()) ? exact[curve.size()] : padded[std::bit_ceil(2 * curve.size() - 1)])
            .push_back(&curve);
    for (const auto& [length, group] : exact) transform_powers_of_two(group, length, fft, cancellation);
    for (const auto& [length, group] : padded) transform_by_chirp(group, length, fft, cancellation);
    parallel_each(curves.size(), 1, [&](std::size_t i) {
        const double factor = unit(boxes[i]) / static_cast<double>(curves[i].size());
        parallel_each(curves[i].size(), light_grain,
                      [bins = curves[i].data(), factor](std::size_t k) { bins[k] *= factor; });
        curves[i].front() += boxes[i].centre();
    });
}

std::vector<Point> direct_dft(std::span<const Point> points, const Cancellation& cancellation) {
    const std::size_t count = points.size();
    std::vector<Point> roots(count);
    for (std::size_t p = 0; p < count; ++p)
        roots[p] =
            std::polar(1 / static_cast<double>(count), -tau * static_cast<double>(p) / static_cast<double>(count));
    std::vector<Point> coefficients(count);
    parallel_each(count, 16, [&](std::size_t k) {
        cancellation.check();
        for (std::size_t p = 0; p < count; ++p) coefficients[k] += times(points[p], roots[k * p % count]);
    });
    return coefficients;
}

void weight_for_simpson(std::span<Point> points, Point end) {
    // Both ends have weight 1/3 and meet the same value of e^(-ikt), so the last joins the first.
    points.front() = (points.front() + end) / 2.0;
    for (std::size_t p = 0; p < points.size(); ++p) points[p] *= p % 2 != 0 ? 4.0 / 3 : 2.0 / 3;
}

} // namespace epi
