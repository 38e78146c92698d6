// The interface that all FFTs share, a plain reference implementation, and helpers for writing FFTs.
#pragma once

#include "base/cancellation.hpp"
#include "base/geometry.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

class Profiler;

/// Computes forward, unscaled discrete Fourier transforms whose length is a power of two. An inverse transform is a
/// forward one with the frequencies negated. Several threads may use the same object at once.
class Fft {
public:
    virtual ~Fft() = default;
    /// Transforms each run of `length` values of `batch` in place. The size of `batch` is a multiple of `length`.
    virtual void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) = 0;
    /// Replaces each run of `length` values of `signals` by its circular convolution with the same run of `kernels`.
    /// It may overwrite `kernels`.
    virtual void convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                          const Cancellation& cancellation);
    /// Returns the timeline that shows these transforms, or null. An analysis adds its other steps to it.
    [[nodiscard]] virtual std::shared_ptr<Profiler> profiler() const { return nullptr; }
};

/// A simple FFT in double precision, on one thread. The faster ones are tested against it.
class ReferenceFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
};

/// The powers of e^(-2 pi i / count). Each is the product of entries from two small tables, and is accurate to a few
/// units in the last place.
struct Roots {
    explicit Roots(std::size_t count);

    /// `power` must not be above `count`.
    Point operator[](std::size_t power) const {
        return times(coarse[power >> fine_bits], fine[power & (fine.size() - 1)]);
    }

    unsigned fine_bits;        ///< The number of low bits of a power that index `fine`.
    std::vector<Point> fine;   ///< The first 2^fine_bits powers.
    std::vector<Point> coarse; ///< The powers that are multiples of 2^fine_bits.
};

/// Returns the lowest `bits` bits of `index` in the opposite order. `bits` is at most 32.
inline std::size_t reverse_bits(std::size_t index, int bits) {
    // Neighbouring bits are swapped, then pairs, nibbles, bytes and halves.
    auto word = static_cast<std::uint32_t>(index);
    word = (word & 0x55555555U) << 1U | (word >> 1U & 0x55555555U);
    word = (word & 0x33333333U) << 2U | (word >> 2U & 0x33333333U);
    word = (word & 0x0F0F0F0FU) << 4U | (word >> 4U & 0x0F0F0F0FU);
    word = (word & 0x00FF00FFU) << 8U | (word >> 8U & 0x00FF00FFU);
    word = word << 16U | word >> 16U;
    return std::uint64_t{word} >> (32 - bits);
}

} // namespace epi
