// Checks that serve for any implementation of the FFT.
#pragma once

#include "series/transform.hpp"
#include "support/testing.hpp"

#include <fftw3.h>
#include <vector>

namespace epi::test {

/// The coefficients as FFTW computes them.
inline std::vector<Point> by_fftw(std::vector<Point> points) {
    auto* const data = reinterpret_cast<fftw_complex*>(points.data());
    fftw_plan plan = fftw_plan_dft_1d(static_cast<int>(points.size()), data, data, FFTW_FORWARD, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    for (Point& c : points) c /= static_cast<double>(points.size());
    return points;
}

/// The coefficients as `fft` computes them.
inline std::vector<Point> coefficients(std::vector<Point> points, Fft& fft) {
    transform({&points, 1}, fft, {});
    return points;
}

/// Returns combine(0), combine(1), and so on.
template <class Combine>
std::vector<Point> each(std::size_t count, const Combine& combine) {
    std::vector<Point> values(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = combine(i);
    return values;
}

/// Checks the laws of the discrete Fourier transform on random points.
inline void check_laws(Fft& fft) {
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

} // namespace epi::test
