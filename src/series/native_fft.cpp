// This is the four-step FFT (Bailey, 1990). The values are seen as a matrix. Its columns are transformed, each value is
// multiplied by a twiddle factor, the matrix is transposed, and the new columns are transformed. The columns are short
// enough for the cache, and are independent, so they can be shared among threads and vector lanes.
//
// If the length is an odd power of two, the matrix is two squares side by side. Each square is transposed in place,
// which leaves the two halves of each new column interleaved. ColumnPass::parts accounts for that.
#include "series/native_fft.hpp"
#include "series/fft_columns.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace epi {
namespace {

class FourStep {
public:
    static constexpr std::size_t min_length = ColumnPass::width * ColumnPass::width;

    explicit FourStep(std::size_t length)
        : side_(std::size_t{1} << (std::countr_zero(length) / 2)), squares_(length / side_ / side_), twiddles_(length),
          short_roots_(roots_for(side_)), long_roots_(roots_for(side_ * squares_)) {
        first_twiddles_.resize(2 * ColumnPass::width * side_);
        for (std::size_t bin = 0; bin < side_; ++bin)
            for (std::size_t column = 0; column < ColumnPass::width; ++column) {
                const Point twiddle = twiddles_[bin * column];
                first_twiddles_[2 * bin * ColumnPass::width + column] = twiddle.real();
                first_twiddles_[(2 * bin + 1) * ColumnPass::width + column] = twiddle.imag();
            }
    }

    void run(Point* values, const Cancellation& cancellation) const {
        const ColumnPass first_pass{.rows = side_,
                                    .columns = side_ * squares_,
                                    .roots = short_roots_,
                                    .twiddles = &twiddles_,
                                    .first_twiddles = first_twiddles_};
        const ColumnPass second_pass{
            .rows = side_ * squares_, .columns = side_, .parts = squares_, .roots = long_roots_};
        run_pass(first_pass, values, cancellation);
        for (std::size_t square = 0; square < squares_; ++square) transpose(values + square * side_, cancellation);
        run_pass(second_pass, values, cancellation);
    }

private:
    static constexpr std::size_t max_tile_size = 32;

    /// Returns the powers of e^(-2 pi i / rows).
    [[nodiscard]] std::vector<Point> roots_for(std::size_t rows) const {
        const std::size_t length = side_ * side_ * squares_;
        std::vector<Point> roots(rows);
        for (std::size_t j = 0; j < rows; ++j) roots[j] = twiddles_[j * (length / rows)];
        return roots;
    }

    static void run_pass(const ColumnPass& pass, Point* values, const Cancellation& cancellation) {
        const std::size_t columns_per_task = std::max(16 * ColumnPass::width, light_grain / pass.rows);
        parallel_for(pass.columns, columns_per_task, [&](std::size_t begin, std::size_t end) {
            cancellation.check();
            transform_columns(pass, values, begin, end);
        });
    }

    /// Replaces each of two tiles by the transpose of the other. They may be the same tile. Both are first copied to
    /// `buffer`, because the values of a column of the matrix all fall into the same few cache sets.
    static void swap_transposed(std::array<Point*, 2> tiles, std::size_t size, std::size_t stride, Point* buffer) {
        // The rows of the two tiles alternate in the buffer.
        for (std::size_t row = 0; row < size; ++row)
            for (std::size_t tile = 0; tile < 2; ++tile)
                std::copy_n(tiles.at(tile) + row * stride, size, buffer + (2 * row + tile) * size);
        for (std::size_t row = 0; row < size; ++row)
            for (std::size_t tile = 0; tile < 2; ++tile) {
                const std::size_t other_tile = 1 - tile;
                const Point* const from = buffer + other_tile * size + row;
                Point* const to = tiles.at(tile) + row * stride;
                for (std::size_t column = 0; column < size; ++column) to[column] = from[2 * size * column];
            }
    }

    void transpose(Point* square, const Cancellation& cancellation) const {
        const std::size_t stride = side_ * squares_;
        const std::size_t tile_size = std::min(max_tile_size, side_);
        const std::size_t rows_per_task = std::max(tile_size, light_grain / side_);
        parallel_for(side_, rows_per_task, [&](std::size_t begin, std::size_t end) {
            cancellation.check();
            std::vector<Point> buffer(2 * tile_size * tile_size);
            for (std::size_t top = begin; top < end; top += tile_size)
                for (std::size_t left = 0; left <= top; left += tile_size) {
                    Point* const lower_tile = square + top * stride + left;
                    Point* const upper_tile = square + left * stride + top;
                    swap_transposed({lower_tile, upper_tile}, tile_size, stride, buffer.data());
                }
        });
    }

    std::size_t side_;    ///< The side of a square.
    std::size_t squares_; ///< The number of squares, which is 1 or 2.
    Roots twiddles_;
    std::vector<Point> short_roots_;
    std::vector<Point> long_roots_;
    std::vector<double> first_twiddles_;
};

} // namespace

void NativeFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    if (length < FourStep::min_length) {
        parallel_for(batch.size(), light_grain, [&](std::size_t begin, std::size_t end) {
            ReferenceFft().forward(batch.subspan(begin, end - begin), length, cancellation);
        });
        return;
    }
    const FourStep plan(length);
    const std::size_t transforms_per_task = std::max<std::size_t>(1, light_grain / length);
    parallel_each(batch.size() / length, transforms_per_task,
                  [&](std::size_t index) { plan.run(&batch[index * length], cancellation); });
}

} // namespace epi
