// The reference FFT is the radix-2 algorithm of Cooley and Tukey (1965), with decimation in frequency. One pass of
// butterflies turns a transform into two of half the length. The halves are done depth first, so short transforms stay
// in the cache. The bins come out in bit-reversed order, and a last pass puts them in order.
#include "series/fft.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

class CooleyTukey {
public:
    explicit CooleyTukey(std::size_t length)
        : length_(length), roots_(length), short_roots_(std::min(length, max_cached_length)) {
        for (std::size_t half = 1; half < short_roots_.size(); half *= 2)
            for (std::size_t j = 0; j < half; ++j) short_roots_[half + j] = roots_[j * (length / (2 * half))];
    }

    void run(std::span<Point> values) const {
        decimate(values);
        std::size_t reversed = 0;
        for (std::size_t index = 1; index < values.size(); ++index) {
            // Adding one flips the lowest bits of the index, so as many of the highest bits of its reverse flip.
            const int flipped_bits = std::countr_zero(index) + 1;
            reversed ^= values.size() - (values.size() >> flipped_bits);
            if (index < reversed) std::swap(values[index], values[reversed]);
        }
    }

private:
    static constexpr std::size_t max_cached_length = 4096;

    static void butterfly(Point& a, Point& b, Point twiddle) {
        const Point difference = a - b;
        a += b;
        b = times(difference, twiddle);
    }

    void decimate(std::span<Point> values) const {
        const std::size_t size = values.size();
        if (size > max_cached_length) {
            const std::size_t stride = length_ / size;
            for (std::size_t j = 0; j < size / 2; ++j) butterfly(values[j], values[j + size / 2], roots_[j * stride]);
            decimate(values.first(size / 2));
            decimate(values.last(size / 2));
            return;
        }
        for (std::size_t half = size / 2; half > 0; half /= 2)
            for (std::size_t start = 0; start < size; start += 2 * half)
                for (std::size_t j = 0; j < half; ++j)
                    butterfly(values[start + j], values[start + j + half], short_roots_[half + j]);
    }

    std::size_t length_;
    Roots roots_;
    std::vector<Point> short_roots_; ///< The twiddles for a transform of 2h values start at index h.
};

} // namespace

Roots::Roots(std::size_t count)
    : fine_bits(static_cast<unsigned>(std::bit_width(count)) / 2), fine(std::size_t{1} << fine_bits),
      coarse((count >> fine_bits) + 1) {
    const auto root = [count](std::size_t power) {
        // The angle is reduced to at most half a turn, where its rounding error is smallest.
        const double turns = std::remainder(static_cast<double>(power) / static_cast<double>(count), 1.0);
        return std::polar(1.0, -tau * turns);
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
