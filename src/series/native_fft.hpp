#pragma once

#include "series/fft.hpp"

namespace epi {

/// In double precision and in place, on all cores, with the widest vector instructions that the processor has.
class NativeFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
};

} // namespace epi
