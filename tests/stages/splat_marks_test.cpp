// Tests the vectorised rasteriser of marks against the distance of every cell from every mark.

#include "interface.h"
#include "stages/splat_marks.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace epi::test {
namespace {

constexpr std::size_t tiles_in_row = 4;
constexpr int row_top = 64;

struct alignas(64) RowOfCells {
    std::array<std::uint32_t, tiles_in_row * shader::tile_words> words{};
};

/// Marks of all sizes in and around the row. There are more than fit in one batch.
std::vector<Mark> scattered_marks(std::uint64_t seed, bool circles) {
    const std::vector<Point> places = random_points(300, seed);
    const std::vector<Point> steps = random_points(places.size(), seed + 1);
    std::vector<Mark> marks;
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Point step = steps[i] * (i % 30 == 0 ? 80.0 : std::exp2(static_cast<double>(i % 6) - 2));
        marks.push_back({.x = static_cast<float>(64 + 50 * places[i].real()),
                         .y = static_cast<float>(row_top + 16 + 20 * places[i].imag()),
                         .dx = static_cast<float>(circles ? length(step) : step.real()),
                         .dy = static_cast<float>(circles ? 0 : step.imag()),
                         .strength = static_cast<float>(1000 + 50 * i),
                         .weight = length(step) < shader::largest_splat ? 500.0F : 0.0F,
                         .half_width = 1.3F});
    }
    return marks;
}

double coverage_by(const Mark& mark, bool circle, Point cell) {
    const Point offset = cell - Point(mark.x, mark.y);
    const double distance = circle ? std::abs(length(offset) - mark.radius())
                                   : distance_to_line(offset, std::array{Point(), Point(mark.dx, mark.dy)});
    return std::clamp(mark.half_width - distance, 0.0, 1.0);
}

TEST_CASE("splat: marks of every size cover the cells that are near them, once each") {
    const bool circles = GENERATE(false, true);
    const std::vector<Mark> marks = scattered_marks(GENERATE(1U, 3U), circles);
    const std::span<const Mark> none;
    RowOfCells cells;
    std::array<std::uint8_t, tiles_in_row> touched{};
    const TileRow row{.cells = cells.words.data(),
                      .touched = touched.data(),
                      .strips = tiles_in_row * shader::tile_side / shader::strip_width,
                      .top = row_top};
    rasterise_marks(row, circles ? marks : none, circles ? none : marks);

    double brightness_error = 0;
    double density_error = 0;
    for (std::uint32_t y = 0; y < shader::tile_side; ++y)
        for (std::uint32_t x = 0; x < tiles_in_row * shader::tile_side; ++x) {
            double brightness = 0;
            double density = 0;
            for (const Mark& mark : marks) {
                const double coverage = coverage_by(mark, circles, {x + 0.5, row_top + y + 0.5});
                brightness = std::max(brightness, coverage * mark.strength);
                density += coverage * mark.weight;
            }
            const std::size_t at =
                x / shader::tile_side * shader::tile_words + shader::cell_in_tile(x % shader::tile_side, y);
            const std::uint32_t found = cells.words.at(at) >> shader::cell_colour_bits;
            brightness_error = std::max(brightness_error, std::abs(found - brightness));
            density_error = std::max(density_error, std::abs(cells.words.at(at + shader::tile_cells) - density));
        }
    CHECK(brightness_error < 0.025 * shader::full_cell);
    CHECK(density_error < 10);
    CHECK(std::ranges::count(touched, 1) == tiles_in_row);
}

} // namespace
} // namespace epi::test
