#include "series/native_fft.hpp"
#include "series/fft_columns.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace epi {
namespace {

/// Bailey's four steps (1990). The values are a matrix of one or two squares side by side: its columns are transformed
/// and twiddled, each square is transposed in place, and the new columns are transformed.
class FourStep {
public:
    static constexpr std::size_t shortest = ColumnPass::width * ColumnPass::width;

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
        run({side_, side_ * squares_, 1, short_roots_, &twiddles_, first_twiddles_}, values, cancellation);
        for (std::size_t square = 0; square < squares_; ++square) transpose(values + square * side_, cancellation);
        run({side_ * squares_, side_, squares_, long_roots_}, values, cancellation);
    }

private:
    static constexpr std::size_t tile = 32;

    [[nodiscard]] std::vector<Point> roots_for(std::size_t rows) const {
        std::vector<Point> roots(rows);
        for (std::size_t j = 0; j < rows; ++j) roots[j] = twiddles_[j * (side_ * side_ * squares_ / rows)];
        return roots;
    }

    static void run(const ColumnPass& pass, Point* values, const Cancellation& cancellation) {
        parallel_for(pass.columns, std::max(16 * ColumnPass::width, light_grain / pass.rows),
                     [&](std::size_t begin, std::size_t end) {
                         cancellation.check();
                         transform_columns(pass, values, begin, end);
                     });
    }

    /// Through copies of the tiles, since the rows of a column all fall on the same few places in the cache.
    void transpose(Point* square, const Cancellation& cancellation) const {
        const std::size_t stride = side_ * squares_;
        const std::size_t size = std::min(tile, side_);
        parallel_for(side_, std::max(size, light_grain / side_), [&](std::size_t begin, std::size_t end) {
            cancellation.check();
            std::vector<Point> copies(2 * size * size);
            for (std::size_t top = begin; top < end; top += size)
                for (std::size_t left = 0; left <= top; left += size) {
                    const std::array corners{square + top * stride + left, square + left * stride + top};
                    for (std::size_t row = 0; row < 2 * size; ++row)
                        std::copy_n(corners.at(row % 2) + row / 2 * stride, size, &copies[row * size]);
                    for (std::size_t row = 0; row < 2 * size; ++row) {
                        Point* const to = corners.at(row % 2) + row / 2 * stride;
                        const Point* const from = &copies[(1 - row % 2) * size + row / 2];
                        for (std::size_t column = 0; column < size; ++column) to[column] = from[2 * size * column];
                    }
                }
        });
    }

    std::size_t side_;
    std::size_t squares_;
    Roots twiddles_;
    std::vector<Point> short_roots_;
    std::vector<Point> long_roots_;
    std::vector<double> first_twiddles_;
};

} // namespace

void NativeFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    if (length < FourStep::shortest) {
        parallel_for(batch.size(), light_grain, [&](std::size_t begin, std::size_t end) {
            ReferenceFft().forward(batch.subspan(begin, end - begin), length, cancellation);
        });
        return;
    }
    const FourStep plan(length);
    parallel_each(batch.size() / length, std::max<std::size_t>(1, light_grain / length),
                  [&](std::size_t index) { plan.run(&batch[index * length], cancellation); });
}

} // namespace epi
