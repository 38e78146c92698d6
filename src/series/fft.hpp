#pragma once

#include "base/cancellation.hpp"
#include "base/geometry.hpp"

#include <span>
#include <vector>

namespace epi {

/// Something that computes forward, unscaled discrete Fourier transforms whose length is a power of two. An inverse
/// transform is a forward one with the frequencies negated. Several threads may use one at once.
class Fft {
public:
    virtual ~Fft() = default;
    /// Transforms each run of `length` values of `batch` in place.
    virtual void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) = 0;
    /// Replaces each run of `signals` by its circular convolution with that run of `kernels`, which are spoilt.
    virtual void convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                          const Cancellation& cancellation);
};

/// Radix-2 Cooley-Tukey in double precision, on one thread: the judge of the others.
class ReferenceFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
};

/// The powers of e^(-2 pi i / count), each the product of two table entries and so right to a few units in the last
/// place.
struct Roots {
    explicit Roots(std::size_t count);
    Point operator[](std::size_t power) const {
        return times(coarse[power >> fine_bits], fine[power & (fine.size() - 1)]);
    }

    unsigned fine_bits;
    std::vector<Point> fine;
    std::vector<Point> coarse;
};

/// The lowest `bits` bits of `index` in the opposite order.
inline std::size_t reverse_bits(std::size_t index, int bits) {
    auto word = static_cast<std::uint32_t>(index);
    word = (word & 0x55555555U) << 1U | (word >> 1U & 0x55555555U);
    word = (word & 0x33333333U) << 2U | (word >> 2U & 0x33333333U);
    word = (word & 0x0F0F0F0FU) << 4U | (word >> 4U & 0x0F0F0F0FU);
    word = (word & 0x00FF00FFU) << 8U | (word >> 8U & 0x00FF00FFU);
    return std::uint64_t{word << 16U | word >> 16U} >> (32 - bits);
}

} // namespace epi
