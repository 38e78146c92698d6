// Each lane of a vector holds a different column, so all lanes do the same work and the butterflies need no shuffles.
// A few columns at a time are gathered into a scratch buffer, with their real and imaginary parts apart. They are
// transformed there by radix-4 decimation in frequency, with a last radix-2 step if the length needs one. They are then
// scattered back, which also undoes the bit-reversed order and applies the twiddles.
#include "series/fft_columns.hpp"

#include <hwy/aligned_allocator.h>
#include <hwy/cache_control.h>

#include <algorithm>
#include <bit>
#include <new>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "series/fft_columns_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t width = ColumnPass::width;
/// The doubles in one row of the scratch buffer: `width` real parts, and then as many imaginary parts.
constexpr std::size_t row_size = 2 * width;
using Doubles = hn::CappedTag<double, width>;
using Vector = hn::Vec<Doubles>;

/// Multiplies the complex numbers (re, im) by (by_re, by_im).
HWY_INLINE void multiply(Vector& re, Vector& im, Vector by_re, Vector by_im) {
    const Vector product_re = hn::NegMulAdd(im, by_im, hn::Mul(re, by_re));
    im = hn::MulAdd(re, by_im, hn::Mul(im, by_re));
    re = product_re;
}

HWY_INLINE void store(double* at, Vector re, Vector im) {
    hn::Store(re, Doubles(), at);
    hn::Store(im, Doubles(), at + width);
}

template <bool Twiddle>
HWY_INLINE void store_twiddled(double* at, Vector re, Vector im, Point root) {
    if constexpr (Twiddle) multiply(re, im, hn::Set(Doubles(), root.real()), hn::Set(Doubles(), root.imag()));
    store(at, re, im);
}

/// Does two steps of decimation in frequency, on four rows that are `stride` doubles apart. `Twiddle` may be false if
/// `power` is 0, because all twiddles are then 1.
template <bool Twiddle>
HWY_INLINE void radix4_butterfly(double* row, std::size_t stride, const Point* roots, std::size_t power) {
    const Doubles d;
    for (double* at = row; at < row + width; at += hn::Lanes(d)) {
        const auto sum = [&](std::size_t i)
                             HWY_ATTR { return hn::Add(hn::Load(d, at + i), hn::Load(d, at + i + 2 * stride)); };
        const auto difference = [&](std::size_t i)
                                    HWY_ATTR { return hn::Sub(hn::Load(d, at + i), hn::Load(d, at + i + 2 * stride)); };
        const Vector even_sum_re = sum(0);
        const Vector even_sum_im = sum(width);
        const Vector odd_sum_re = sum(stride);
        const Vector odd_sum_im = sum(stride + width);
        const Vector even_difference_re = difference(0);
        const Vector even_difference_im = difference(width);
        const Vector odd_difference_re = difference(stride);
        const Vector odd_difference_im = difference(stride + width);
        store(at, hn::Add(even_sum_re, odd_sum_re), hn::Add(even_sum_im, odd_sum_im));
        store_twiddled<Twiddle>(at + stride, hn::Sub(even_sum_re, odd_sum_re), hn::Sub(even_sum_im, odd_sum_im),
                                roots[2 * power]);
        store_twiddled<Twiddle>(at + 2 * stride, hn::Add(even_difference_re, odd_difference_im),
                                hn::Sub(even_difference_im, odd_difference_re), roots[power]);
        store_twiddled<Twiddle>(at + 3 * stride, hn::Sub(even_difference_re, odd_difference_im),
                                hn::Add(even_difference_im, odd_difference_re), roots[3 * power]);
    }
}

HWY_INLINE void radix2_butterfly(double* rows) {
    const Doubles d;
    for (double* at = rows; at < rows + row_size; at += hn::Lanes(d)) {
        const Vector a = hn::Load(d, at);
        const Vector b = hn::Load(d, at + row_size);
        hn::Store(hn::Add(a, b), d, at);
        hn::Store(hn::Sub(a, b), d, at + row_size);
    }
}

/// Transforms `count` rows, whose roots of unity are `step` apart in `roots`. The bins come out in bit-reversed order.
/// It works depth first, so that short transforms stay in the fastest cache.
void decimate(double* rows, std::size_t count, const Point* roots, std::size_t step) {
    const std::size_t quarter = count / 4;
    const std::size_t stride = quarter * row_size;
    radix4_butterfly<false>(rows, stride, roots, 0);
    for (std::size_t j = 1; j < quarter; ++j) radix4_butterfly<true>(rows + j * row_size, stride, roots, j * step);
    for (double* part = rows; part < rows + 4 * stride; part += stride) {
        if (quarter == 2) radix2_butterfly(part);
        if (quarter == 4) radix4_butterfly<false>(part, row_size, roots, 0);
        if (quarter > 4) decimate(part, quarter, roots, 4 * step);
    }
}

// The rows of the matrix are too far apart for the processor's own prefetcher.
constexpr std::size_t prefetch_rows = 8;
constexpr std::size_t points_per_cache_line = 64 / sizeof(Point);

HWY_INLINE void prefetch(const Point* row, std::size_t columns) {
    for (std::size_t column = 0; column < columns; column += points_per_cache_line) hwy::Prefetch(row + column);
    hwy::Prefetch(row + columns - 1);
}

/// Returns where a value's real part is in the scratch buffer. The buffer holds all rows of one group of `width`
/// columns, and then those of the next. A row of padding keeps the groups from using the same cache sets.
HWY_INLINE std::size_t scratch_index(const ColumnPass& pass, std::size_t row, std::size_t column) {
    const std::size_t group = column / width;
    return (group * (pass.rows + 1) + row) * row_size + column % width;
}

/// Copies `columns` columns, which start at `first`, into the scratch buffer, and puts their parts in order.
void gather(const ColumnPass& pass, const Point* first, std::size_t columns, double* scratch) {
    const Doubles d;
    const int part_bits = std::countr_zero(pass.parts);
    for (std::size_t row = 0; row < pass.rows; ++row) {
        if (row + prefetch_rows < pass.rows) prefetch(first + (row + prefetch_rows) * pass.columns, columns);
        const auto* const from = reinterpret_cast<const double*>(first + row * pass.columns);
        const std::size_t part = row & (pass.parts - 1);
        const std::size_t to = part * (pass.rows >> part_bits) + (row >> part_bits);
        for (std::size_t column = 0; column < columns; column += hn::Lanes(d)) {
            Vector re;
            Vector im;
            hn::LoadInterleaved2(d, from + 2 * column, re, im);
            store(scratch + scratch_index(pass, to, column), re, im);
        }
    }
}

/// Copies the transformed columns back into the matrix, from column `first` on.
void scatter(const ColumnPass& pass, const double* scratch, Point* matrix, std::size_t first, std::size_t columns) {
    const Doubles d;
    const int bits = std::countr_zero(pass.rows);
    const auto output_row = [&](std::size_t row) { return matrix + first + reverse_bits(row, bits) * pass.columns; };
    for (std::size_t row = 0; row < pass.rows; ++row) {
        if (row + prefetch_rows < pass.rows) prefetch(output_row(row + prefetch_rows), columns);
        const std::size_t bin = reverse_bits(row, bits);
        for (std::size_t column = 0; column < columns; column += hn::Lanes(d)) {
            Vector re = hn::Load(d, scratch + scratch_index(pass, row, column));
            Vector im = hn::Load(d, scratch + scratch_index(pass, row, column) + width);
            if (pass.twiddles != nullptr) {
                // The twiddle is that of the column within its group, times that of the group's first column.
                const double* const lane_twiddles = &pass.first_twiddles[bin * row_size + column % width];
                const Point group_twiddle = (*pass.twiddles)[bin * (first + column / width * width)];
                multiply(re, im, hn::LoadU(d, lane_twiddles), hn::LoadU(d, lane_twiddles + width));
                multiply(re, im, hn::Set(d, group_twiddle.real()), hn::Set(d, group_twiddle.imag()));
            }
            hn::StoreInterleaved2(re, im, d, reinterpret_cast<double*>(output_row(row) + column));
        }
    }
}

void transform_range(const ColumnPass& pass, Point* matrix, std::size_t begin, std::size_t end) {
    // A large matrix comes from main memory, which delivers a longer piece of a row at little extra cost.
    const bool is_large = pass.rows > 1024;
    const std::size_t count = std::min(end - begin, is_large ? 4 * width : 2 * width);
    const auto scratch = hwy::AllocateAligned<double>(scratch_index(pass, 0, count));
    if (!scratch) throw std::bad_alloc();
    for (std::size_t first = begin; first < end; first += count) {
        gather(pass, matrix + first, count, scratch.get());
        for (std::size_t column = 0; column < count; column += width)
            decimate(scratch.get() + scratch_index(pass, 0, column), pass.rows, pass.roots.data(), 1);
        scatter(pass, scratch.get(), matrix, first, count);
    }
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(transform_range);

void transform_columns(const ColumnPass& pass, Point* matrix, std::size_t begin, std::size_t end) {
    HWY_DYNAMIC_DISPATCH(transform_range)(pass, matrix, begin, end);
}

} // namespace epi
#endif
