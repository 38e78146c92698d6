#pragma once

#include "base/geometry.hpp"

#include <span>
#include <vector>

namespace epi {

/// Something that computes forward, unscaled discrete Fourier transforms whose length is a power of two.
class Fft {
public:
    virtual ~Fft() = default;
    /// Transforms each run of `length` values of `batch` in place.
    virtual void forward(std::span<Point> batch, std::size_t length) = 0;
    /// The longest transform that forward() takes.
    [[nodiscard]] virtual std::size_t longest() const = 0;
};

/// Radix-2 Cooley-Tukey in double precision.
class ReferenceFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length) override;
    [[nodiscard]] std::size_t longest() const override { return SIZE_MAX; }
};

/// The powers of e^(-2 pi i / count), each the product of two table entries and so right to a few units in the last
/// place.
class Roots {
public:
    explicit Roots(std::size_t count);
    Point operator[](std::size_t power) const {
        return times(coarse_[power >> fine_bits_], fine_[power & (fine_.size() - 1)]);
    }

private:
    unsigned fine_bits_;
    std::vector<Point> fine_;
    std::vector<Point> coarse_;
};

/// The unscaled inverse transform, on the CPU. The size is a power of two.
void inverse_fft(std::span<Point> values);

} // namespace epi
