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
constexpr std::size_t row_size = 2 * width; // in the scratch: real parts, then imaginary ones
using Doubles = hn::CappedTag<double, width>;
using Vector = hn::Vec<Doubles>;

HWY_INLINE void turn(Vector& re, Vector& im, Vector by_re, Vector by_im) {
    const Vector turned = hn::NegMulAdd(im, by_im, hn::Mul(re, by_re));
    im = hn::MulAdd(re, by_im, hn::Mul(im, by_re));
    re = turned;
}

HWY_INLINE void store(double* at, Vector re, Vector im) {
    hn::Store(re, Doubles(), at);
    hn::Store(im, Doubles(), at + width);
}

template <bool Turns>
HWY_INLINE void store_turned(double* at, Vector re, Vector im, Point root) {
    if constexpr (Turns) turn(re, im, hn::Set(Doubles(), root.real()), hn::Set(Doubles(), root.imag()));
    store(at, re, im);
}

/// Two steps of decimation in frequency, on four rows that are `gap` doubles apart.
template <bool Turns>
HWY_INLINE void butterfly(double* row, std::size_t gap, const Point* roots, std::size_t power) {
    const Doubles d;
    for (double* at = row; at < row + width; at += hn::Lanes(d)) {
        const auto sum = [&](std::size_t i)
                             HWY_ATTR { return hn::Add(hn::Load(d, at + i), hn::Load(d, at + i + 2 * gap)); };
        const auto difference = [&](std::size_t i)
                                    HWY_ATTR { return hn::Sub(hn::Load(d, at + i), hn::Load(d, at + i + 2 * gap)); };
        const Vector even_re = sum(0);
        const Vector even_im = sum(width);
        const Vector odd_re = sum(gap);
        const Vector odd_im = sum(gap + width);
        const Vector near_re = difference(0);
        const Vector near_im = difference(width);
        const Vector far_re = difference(gap);
        const Vector far_im = difference(gap + width);
        store(at, hn::Add(even_re, odd_re), hn::Add(even_im, odd_im));
        store_turned<Turns>(at + gap, hn::Sub(even_re, odd_re), hn::Sub(even_im, odd_im), roots[2 * power]);
        store_turned<Turns>(at + 2 * gap, hn::Add(near_re, far_im), hn::Sub(near_im, far_re), roots[power]);
        store_turned<Turns>(at + 3 * gap, hn::Sub(near_re, far_im), hn::Add(near_im, far_re), roots[3 * power]);
    }
}

HWY_INLINE void last_butterfly(double* rows) {
    const Doubles d;
    for (double* at = rows; at < rows + row_size; at += hn::Lanes(d)) {
        const Vector a = hn::Load(d, at);
        const Vector b = hn::Load(d, at + row_size);
        hn::Store(hn::Add(a, b), d, at);
        hn::Store(hn::Sub(a, b), d, at + row_size);
    }
}

/// Depth first, so that short transforms stay in the nearest cache. The bins come out in bit-reversed order.
void decimate(double* rows, std::size_t count, const Point* roots, std::size_t step) {
    const std::size_t quarter = count / 4;
    const std::size_t gap = quarter * row_size;
    butterfly<false>(rows, gap, roots, 0);
    for (std::size_t j = 1; j < quarter; ++j) butterfly<true>(rows + j * row_size, gap, roots, j * step);
    for (double* part = rows; part < rows + 4 * gap; part += gap) {
        if (quarter == 2) last_butterfly(part);
        if (quarter == 4) butterfly<false>(part, row_size, roots, 0);
        if (quarter > 4) decimate(part, quarter, roots, 4 * step);
    }
}

// Rows are too far apart for the processor to guess the next, and memory gives a longer run of one at little more cost.
constexpr std::size_t rows_ahead = 8;
constexpr std::size_t most_columns = 4 * width;

HWY_INLINE void prefetch(const Point* row, std::size_t columns) {
    for (std::size_t column = 0; column < columns; column += 64 / sizeof(Point)) hwy::Prefetch(row + column);
    hwy::Prefetch(row + columns - 1);
}

/// The scratch has all the rows of `width` columns, then those of the next, out of step in the cache.
HWY_INLINE std::size_t place_of(const ColumnPass& pass, std::size_t row, std::size_t column) {
    return (column / width * (pass.rows + 1) + row) * row_size + column % width;
}

void gather(const ColumnPass& pass, const Point* first, std::size_t columns, double* scratch) {
    const Doubles d;
    const int part_bits = std::countr_zero(pass.parts);
    for (std::size_t row = 0; row < pass.rows; ++row) {
        if (row + rows_ahead < pass.rows) prefetch(first + (row + rows_ahead) * pass.columns, columns);
        const auto* const from = reinterpret_cast<const double*>(first + row * pass.columns);
        const std::size_t to = (row & (pass.parts - 1)) * (pass.rows >> part_bits) + (row >> part_bits);
        for (std::size_t column = 0; column < columns; column += hn::Lanes(d)) {
            Vector re;
            Vector im;
            hn::LoadInterleaved2(d, from + 2 * column, re, im);
            store(scratch + place_of(pass, to, column), re, im);
        }
    }
}

void scatter(const ColumnPass& pass, const double* scratch, Point* matrix, std::size_t first, std::size_t columns) {
    const Doubles d;
    const int bits = std::countr_zero(pass.rows);
    const auto row_of = [&](std::size_t place) { return matrix + first + reverse_bits(place, bits) * pass.columns; };
    for (std::size_t place = 0; place < pass.rows; ++place) {
        if (place + rows_ahead < pass.rows) prefetch(row_of(place + rows_ahead), columns);
        const std::size_t bin = reverse_bits(place, bits);
        for (std::size_t column = 0; column < columns; column += hn::Lanes(d)) {
            Vector re = hn::Load(d, scratch + place_of(pass, place, column));
            Vector im = hn::Load(d, scratch + place_of(pass, place, column) + width);
            if (pass.twiddles != nullptr) {
                const double* const own = &pass.first_twiddles[bin * row_size + column % width];
                const Point shared = (*pass.twiddles)[bin * (first + column / width * width)];
                turn(re, im, hn::LoadU(d, own), hn::LoadU(d, own + width));
                turn(re, im, hn::Set(d, shared.real()), hn::Set(d, shared.imag()));
            }
            hn::StoreInterleaved2(re, im, d, reinterpret_cast<double*>(row_of(place) + column));
        }
    }
}

void columns(const ColumnPass& pass, Point* matrix, std::size_t begin, std::size_t end) {
    const std::size_t count = std::min(end - begin, pass.rows > 1024 ? most_columns : 2 * width);
    const auto scratch = hwy::AllocateAligned<double>(place_of(pass, 0, count));
    if (!scratch) throw std::bad_alloc();
    for (std::size_t first = begin; first < end; first += count) {
        gather(pass, matrix + first, count, scratch.get());
        for (std::size_t column = 0; column < count; column += width)
            decimate(scratch.get() + place_of(pass, 0, column), pass.rows, pass.roots.data(), 1);
        scatter(pass, scratch.get(), matrix, first, count);
    }
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(columns);

void transform_columns(const ColumnPass& pass, Point* matrix, std::size_t begin, std::size_t end) {
    HWY_DYNAMIC_DISPATCH(columns)(pass, matrix, begin, end);
}

} // namespace epi
#endif
