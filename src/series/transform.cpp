#include "series/transform.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <span>
#include <vector>

namespace epi {
namespace {

void forward(std::span<Point> batch, std::size_t length, Fft& fft, const Progress& progress) {
    progress.check();
    if (length == 1) return;
    if (length <= fft.longest()) {
        fft.forward(batch, length);
        return;
    }
    // One step of decimation in frequency gives the even and the odd bins as transforms of half the length.
    const std::size_t half = length / 2;
    const Roots roots(length);
    for (std::size_t start = 0; start < batch.size(); start += length) {
        const std::span<Point> values = batch.subspan(start, length);
        for (std::size_t j = 0; j < half; ++j) {
            const Point difference = values[j] - values[j + half];
            values[j] += values[j + half];
            values[j + half] = times(difference, roots[j]);
        }
        forward(values, half, fft, progress);
        const std::vector<Point> even(values.data(), values.data() + half);
        for (std::size_t j = 0; j < half; ++j) {
            const Point odd = values[half + j];
            values[2 * j] = even[j];
            values[2 * j + 1] = odd;
        }
    }
}

using Group = std::vector<std::vector<Point>*>;

void transform_powers_of_two(const Group& group, std::size_t length, Fft& fft, const Progress& progress) {
    if (group.size() == 1) {
        forward(*group.front(), length, fft, progress);
        return;
    }
    std::vector<Point> batch;
    batch.reserve(group.size() * length);
    for (const auto* curve : group) batch.insert(batch.end(), curve->begin(), curve->end());
    forward(batch, length, fft, progress);
    for (std::size_t i = 0; i < group.size(); ++i) std::copy_n(&batch[i * length], length, group[i]->begin());
}

/// With kp = (k^2 + p^2 - (k - p)^2) / 2 the transform is a convolution with a chirp, which can be padded.
void transform_by_chirp(const Group& group, std::size_t padded, Fft& fft, const Progress& progress) {
    std::vector<Point> signals(group.size() * padded);
    {
        std::vector<Point> chirps(signals.size());
        for (std::size_t i = 0; i < group.size(); ++i) {
            std::vector<Point>& curve = *group[i];
            const Roots roots(2 * curve.size());
            for (std::size_t p = 0; p < curve.size(); ++p) {
                const Point chirp = roots[p * p % (2 * curve.size())];
                signals[i * padded + p] = times(curve[p], chirp);
                chirps[i * padded + p] = chirps[i * padded + (padded - p) % padded] = std::conj(chirp);
                curve[p] = chirp;
            }
        }
        forward(signals, padded, fft, progress);
        forward(chirps, padded, fft, progress);
        // The inverse transform is the forward one between two conjugations.
        for (std::size_t j = 0; j < signals.size(); ++j)
            signals[j] = std::conj(times(signals[j], chirps[j])) / static_cast<double>(padded);
    }
    forward(signals, padded, fft, progress);
    for (std::size_t i = 0; i < group.size(); ++i)
        for (std::size_t k = 0; k < group[i]->size(); ++k)
            (*group[i])[k] = times((*group[i])[k], std::conj(signals[i * padded + k]));
}

} // namespace

void transform(std::span<std::vector<Point>> curves, Fft& fft, const Progress& progress) {
    std::map<std::size_t, Group> exact;
    std::map<std::size_t, Group> padded;
    std::vector<Box> boxes(curves.size());
    const auto unit = [](const Box& box) { return box.size() > 0 ? box.size() : 1.0; };
    for (std::size_t i = 0; i < curves.size(); ++i) {
        // Centred and scaled, any curve uses the whole precision of the transform.
        std::vector<Point>& curve = curves[i];
        for (const Point z : curve) boxes[i].add(z);
        const Point centre = boxes[i].centre();
        const double size = unit(boxes[i]);
        for (Point& z : curve) z = (z - centre) / size;
        if (std::has_single_bit(curve.size()))
            exact[curve.size()].push_back(&curve);
        else
            padded[std::bit_ceil(2 * curve.size() - 1)].push_back(&curve);
    }
    for (const auto& [length, group] : exact) transform_powers_of_two(group, length, fft, progress);
    for (const auto& [length, group] : padded) transform_by_chirp(group, length, fft, progress);
    for (std::size_t i = 0; i < curves.size(); ++i) {
        const double factor = unit(boxes[i]) / static_cast<double>(curves[i].size());
        for (Point& c : curves[i]) c *= factor;
        curves[i].front() += boxes[i].centre();
    }
}

std::vector<Point> direct_dft(std::span<const Point> points, const Progress& progress) {
    const std::size_t count = points.size();
    std::vector<Point> roots(count);
    for (std::size_t p = 0; p < count; ++p)
        roots[p] =
            std::polar(1 / static_cast<double>(count), -tau * static_cast<double>(p) / static_cast<double>(count));
    std::vector<Point> coefficients(count);
    for (std::size_t k = 0; k < count; ++k) {
        progress.check();
        for (std::size_t p = 0; p < count; ++p) coefficients[k] += times(points[p], roots[k * p % count]);
    }
    return coefficients;
}

void weight_for_simpson(std::span<Point> points, Point end) {
    // Both ends have weight 1/3 and meet the same value of e^(-ikt), so the last joins the first.
    points.front() = (points.front() + end) / 2.0;
    for (std::size_t p = 0; p < points.size(); ++p) points[p] *= p % 2 != 0 ? 4.0 / 3 : 2.0 / 3;
}

} // namespace epi
