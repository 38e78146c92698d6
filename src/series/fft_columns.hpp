// The vectorised kernel of NativeFft, which transforms the columns of a matrix.
#pragma once

#include "series/fft.hpp"

#include <span>

namespace epi {

/// Describes the transforms of all columns of a matrix that is stored row by row.
struct ColumnPass {
    /// The number of columns that are transformed together. They fill two cache lines of each row.
    static constexpr std::size_t width = 8;

    std::size_t rows = 0;    ///< The length of each transform, which is a power of two and at least 8.
    std::size_t columns = 0; ///< The length of a row.
    /// The input of each transform is cut into this many equal parts, which are interleaved: row r holds value
    /// r / parts of part r % parts. The output is always in order.
    std::size_t parts = 1;
    /// The powers of e^(-2 pi i / rows).
    std::span<const Point> roots;
    /// If this is not null, bin k of column c is multiplied by twiddles[k * c].
    const Roots* twiddles = nullptr;
    /// The twiddles of the first `width` columns, ready for vector loads. For each bin in turn, it holds their real
    /// parts and then their imaginary parts.
    std::span<const double> first_twiddles;
};

/// Transforms the columns from `begin` up to `end` in place. Their number is a power of two, and at least the width.
void transform_columns(const ColumnPass& pass, Point* matrix, std::size_t begin, std::size_t end);

} // namespace epi
