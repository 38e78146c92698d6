#include "series/fft.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

/// Decimation in frequency. Recursing depth first keeps the short transforms within the cache.
class CooleyTukey {
public:
    explicit CooleyTukey(std::size_t length) : length_(length), roots_(length), short_(std::min(length, cached)) {
        // The factors for a transform of 2 * half values start at index `half`.
        for (std::size_t half = 1; half < short_.size(); half *= 2)
            for (std::size_t j = 0; j < half; ++j) short_[half + j] = roots_[j * (length / (2 * half))];
    }

    void run(std::span<Point> values) const {
        halve(values);
        for (std::size_t index = 1, mirrored = 0; index < values.size(); ++index) {
            // Adding one flips the lowest bits; the mirrored counter flips as many of its highest.
            mirrored ^= values.size() - (values.size() >> (std::countr_zero(index) + 1));
            if (index < mirrored) std::swap(values[index], values[mirrored]);
        }
    }

private:
    static constexpr std::size_t cached = 4096;

    static void butterfly(Point& a, Point& b, Point factor) {
        const Point difference = a - b;
        a += b;
        b = times(difference, factor);
    }

    void halve(std::span<Point> values) const {
        const std::size_t size = values.size();
        if (size > cached) {
            const std::size_t stride = length_ / size;
            for (std::size_t j = 0; j < size / 2; ++j) butterfly(values[j], values[j + size / 2], roots_[j * stride]);
            halve(values.first(size / 2));
            halve(values.last(size / 2));
            return;
        }
        for (std::size_t half = size / 2; half > 0; half /= 2)
            for (std::size_t start = 0; start < size; start += 2 * half)
                for (std::size_t j = 0; j < half; ++j)
                    butterfly(values[start + j], values[start + j + half], short_[half + j]);
    }

    std::size_t length_;
    Roots roots_;
    std::vector<Point> short_;
};

} // namespace

Roots::Roots(std::size_t count)
    : fine_bits(static_cast<unsigned>(std::bit_width(count)) / 2), fine(std::size_t{1} << fine_bits),
      coarse((count >> fine_bits) + 1) {
    const auto root = [count](std::size_t power) {
        return std::polar(1.0, -tau * std::remainder(static_cast<double>(power) / static_cast<double>(count), 1.0));
    };
    for (std::size_t j = 0; j < fine.size(); ++j) fine[j] = root(j);
    for (std::size_t j = 0; j < coarse.size(); ++j) coarse[j] = root(j << fine_bits);
}

void ReferenceFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    const CooleyTukey plan(length);
    for (std::size_t start = 0; start < batch.size(); start += length) {
        cancellation.check();
        plan.run(batch.subspan(start, length));
    }
}

void Fft::convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                   const Cancellation& cancellation) {
    forward(signals, length, cancellation);
    forward(kernels, length, cancellation);
    // The inverse transform is the forward one between two conjugations.
    parallel_each(signals.size(), light_grain, [&](std::size_t j) {
        signals[j] = std::conj(times(signals[j], kernels[j])) / static_cast<double>(length);
    });
    forward(signals, length, cancellation);
    parallel_each(signals.size(), light_grain, [&](std::size_t j) { signals[j] = std::conj(signals[j]); });
}

} // namespace epi
