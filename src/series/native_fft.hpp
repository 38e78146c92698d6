// The fast FFT for the CPU.
#pragma once

#include "series/fft.hpp"

namespace epi {

/// Transforms in double precision and in place. It uses all cores, and the widest vector instructions that the
/// processor has.
class NativeFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
};

} // namespace epi
