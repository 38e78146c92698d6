#include "draw/fill_tiles.hpp"

#include <glm/glm.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <cstring>

namespace epi {
namespace {

/// An aligned grid's position is rounded to this share of a pixel, so that rounding errors do not make a new grid.
constexpr double alignment_step = 1.0 / 256;

/// The centre of the view's top left pixel, in pixels from a point of the drawing.
Point first_pixel_from(Point point, const ViewTransform& view) {
    return Point(1 - view.size.width, view.size.height - 1) / 2.0 - view.to_pixels(point);
}

/// A cell of a tile, as it lies in a view.
struct PlacedCell {
    std::span<const shader::FillSample> samples;
    bool is_detailed = false;
    Point corner; ///< Its top left corner, in pixels from the view's top left corner.
    Area area;    ///< The pixels whose centres are in it.
};

std::vector<PlacedCell> cells_in_view(const FillImage& image, const ViewTransform& view) {
    const double cell_pixels = shader::fill_cell_step * view.scale / image.grid.scale;
    const Point origin = std::conj(view.to_pixels(image.grid.origin)) + Point(view.size.width, view.size.height) / 2.0;
    const auto next_pixel = [](double position, int limit) {
        return static_cast<int>(std::clamp<double>(std::ceil(position - 0.5), 0, limit));
    };
    std::vector<PlacedCell> placed;
    for (const auto& tile : image.tiles)
        for (std::uint32_t index = 0; index < tile->cells.size(); ++index) {
            const auto [row, column] = std::div(static_cast<int>(tile->cells[index]), int{shader::fill_tile_cells});
            const Point cell =
                Point(tile->index.column, tile->index.row) * double{shader::fill_tile_cells} + Point(column, row);
            const Point corner = origin + cell * cell_pixels;
            const Point opposite = origin + (cell + Point(1, 1)) * cell_pixels;
            const int left = next_pixel(corner.real(), view.size.width);
            const int top = next_pixel(corner.imag(), view.size.height);
            const Size size{next_pixel(opposite.real(), view.size.width) - left,
                            next_pixel(opposite.imag(), view.size.height) - top};
            if (size.area() == 0) continue;
            const std::size_t first = shader::first_fill_sample(index, tile->detailed);
            const std::size_t end = shader::first_fill_sample(index + 1, tile->detailed);
            placed.push_back({.samples = std::span(tile->samples).subspan(first, end - first),
                              .is_detailed = index < tile->detailed,
                              .corner = corner,
                              .area = {.left = left, .top = top, .size = size}});
        }
    return placed;
}

/// `cells` must not be empty.
Area bounds_of_cells(std::span<const PlacedCell> cells) {
    Box box;
    for (const PlacedCell& cell : cells) {
        box.add(Point(cell.area.left, cell.area.top));
        box.add(Point(cell.area.left + cell.area.size.width, cell.area.top + cell.area.size.height));
    }
    return {.left = static_cast<int>(box.low.real()),
            .top = static_cast<int>(box.low.imag()),
            .size = {static_cast<int>(box.width()), static_cast<int>(box.height())}};
}

glm::vec4 early_of(const shader::FillSample& sample) {
    return glm::unpackUnorm4x8(sample.early_colour);
}
glm::vec4 late_of(const shader::FillSample& sample) {
    return glm::unpackUnorm4x8(sample.late_colour);
}
glm::vec2 times_of(const shader::FillSample& sample) {
    return {sample.early_time, sample.late_time};
}

/// As much of the paint as has arrived by `time`.
glm::vec4 arrived_paint(glm::vec4 early, glm::vec4 late, glm::vec2 times, float time) {
    return glm::mix(early * shader::fill_share(time, times.x), late, shader::fill_share(time, times.y));
}

/// `share` is the position in the cell, from 0 to 1.
glm::vec4 paint_in_smooth_cell(std::span<const shader::FillSample> corners, glm::vec2 share, float time) {
    const auto bilinear = [&](const auto& value) {
        return glm::mix(glm::mix(value(corners[0]), value(corners[1]), share.x),
                        glm::mix(value(corners[2]), value(corners[3]), share.x), share.y);
    };
    return arrived_paint(bilinear(early_of), bilinear(late_of), bilinear(times_of), time);
}

/// `position` is in samples from the cell's top left corner.
glm::vec4 paint_in_detailed_cell(std::span<const shader::FillSample> samples, glm::vec2 position, float box_side,
                                 float time) {
    const auto weights_at = [box_side](float offset) {
        const float before = shader::fill_neighbour_share(-offset, box_side);
        const float after = shader::fill_neighbour_share(offset, box_side);
        return std::array{before, 1 - before - after, after};
    };
    const glm::vec2 nearest = glm::clamp(glm::floor(position + 0.5F), 0.0F, float{shader::fill_cell_step});
    const std::array across = weights_at(position.x - nearest.x);
    const std::array down = weights_at(position.y - nearest.y);
    // The box starts one sample before the nearest, and so do the cell's samples.
    static_assert(shader::fill_cell_margin == 1);
    const auto first = static_cast<std::size_t>(nearest.y * shader::fill_cell_samples + nearest.x);
    glm::vec4 sum{};
    for (std::size_t row = 0; row < down.size(); ++row)
        for (std::size_t column = 0; column < across.size(); ++column) {
            const float weight = down.at(row) * across.at(column);
            if (weight == 0) continue;
            const shader::FillSample& one = samples[first + row * shader::fill_cell_samples + column];
            sum += weight * arrived_paint(early_of(one), late_of(one), times_of(one), time);
        }
    return sum;
}

} // namespace

TileRange FillGrid::tiles_in(const ViewTransform& view) const {
    // This is far beyond any view of the drawing, and keeps the indices of samples within an int.
    constexpr double farthest_tile = 1 << 20;
    const auto tile_at = [&](Point pixels) {
        const Point tiles = std::conj(view.from_pixels(pixels) - origin) * (scale / fill_tile_step);
        return TileIndex{.column =
                             static_cast<int>(std::clamp(std::floor(tiles.real()), -farthest_tile, farthest_tile)),
                         .row = static_cast<int>(std::clamp(std::floor(tiles.imag()), -farthest_tile, farthest_tile))};
    };
    const Point top_left = Point(-view.size.width, view.size.height) / 2.0;
    const TileIndex last = tile_at(-top_left);
    return {.first = tile_at(top_left), .end = {.column = last.column + 1, .row = last.row + 1}};
}

bool FillGrid::is_aligned_with(const ViewTransform& view) const {
    const Point offset = first_pixel_from(origin, view);
    const auto is_whole = [](double pixels) { return std::abs(std::remainder(pixels, 1)) <= alignment_step; };
    return scale == view.scale && is_whole(offset.real()) && is_whole(offset.imag());
}

FillGrid aligned_fill_grid(const ViewTransform& view, Point anchor) {
    const auto fraction = [](double pixels) {
        const double rounded = std::round(pixels / alignment_step) * alignment_step;
        return rounded - std::floor(rounded);
    };
    const Point offset = first_pixel_from(anchor, view);
    return {.origin = anchor + Point(fraction(offset.real()), fraction(offset.imag())) / view.scale,
            .scale = view.scale};
}

FillGrid pyramid_fill_grid(double view_scale, Point anchor) {
    // Wider spacings would blur edges visibly, and narrower ones cost memory. A level has spacings from 0.49 to 0.69.
    constexpr double widest_spacing = 0.69;
    const double half_octaves = std::ceil(2 * std::log2(view_scale / widest_spacing));
    return {.origin = anchor, .scale = std::exp2(half_octaves / 2)};
}

ShadedFill shade_fill(const FillDraw& draw, const ViewTransform& view) {
    const std::vector<PlacedCell> cells = cells_in_view(*draw.image, view);
    if (cells.empty()) return {};
    const Area whole = bounds_of_cells(cells);
    Image image{.size = whole.size, .bytes = std::vector<std::uint8_t>(4 * whole.size.area())};
    const double samples_in_pixel = draw.image->grid.scale / view.scale;
    const float box_side = shader::fill_box_side(static_cast<float>(1 / samples_in_pixel));
    const auto time = static_cast<float>(draw.time);
    for (const auto& [samples, is_detailed, corner, area] : cells)
        for (int y = area.top; y < area.top + area.size.height; ++y)
            for (int x = area.left; x < area.left + area.size.width; ++x) {
                const glm::vec2 position = to_vec2((Point(x + 0.5, y + 0.5) - corner) * samples_in_pixel);
                const glm::vec4 paint =
                    is_detailed ? paint_in_detailed_cell(samples, position, box_side, time)
                                : paint_in_smooth_cell(samples, position / float{shader::fill_cell_step}, time);
                const std::uint32_t packed = glm::packUnorm4x8(paint * static_cast<float>(draw.opacity));
                const auto pixel = static_cast<std::size_t>((y - whole.top) * whole.size.width + x - whole.left);
                std::memcpy(&image.bytes[4 * pixel], &packed, sizeof(packed));
            }
    return {.area = whole, .image = std::move(image)};
}

} // namespace epi
