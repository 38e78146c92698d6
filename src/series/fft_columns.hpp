#pragma once

#include "series/fft.hpp"

#include <span>

namespace epi {

/// Transforms down the columns of a matrix. Neighbouring columns fill a vector's lanes, so nothing is shuffled.
struct ColumnPass {
    /// Columns that are done at once: two cache lines of each row.
    static constexpr std::size_t width = 8;

    std::size_t rows = 0;
    std::size_t columns = 0;
    /// The rows hold this many equal parts of a column, dealt out in turn.
    std::size_t parts = 1;
    /// The powers of e^(-2 pi i / rows).
    std::span<const Point> roots;
    /// If given, bin k of column c is multiplied by twiddles[k c].
    const Roots* twiddles = nullptr;
    /// By k: the real parts of twiddles[k c] for c below `width`, then the imaginary parts.
    std::span<const double> first_twiddles;
};

/// Columns `begin` to `end`, of which there are a power of two, and at least the width.
void transform_columns(const ColumnPass& pass, Point* matrix, std::size_t begin, std::size_t end);

} // namespace epi
