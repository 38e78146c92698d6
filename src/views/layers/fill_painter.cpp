// A tile is painted as a small view, with one pixel for each sample. First the patches' outlines are walked, to find
// the cells that need all their samples. Of the other cells only the corners are painted, so the work goes with the
// length of the edges more than with the area. A gradient, a bitmap or a hidden edge may still turn out to be smooth.

#include "views/layers/fill_painter.hpp"

#include <glm/glm.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <iterator>
#include <utility>

namespace epi {
namespace {

constexpr int cells_across = shader::fill_tile_cells;
constexpr int cell_step = shader::fill_cell_step;
constexpr int cell_samples = shader::fill_cell_samples;
constexpr int cell_margin = shader::fill_cell_margin;

/// A smooth cell's times may be wrong by this much, which changes no colour by more than three levels.
const float time_tolerance = shader::fill_fade_time / 128;

/// The cells of one tile that are detailed. Positions are in the pixels of the tile's view.
class DetailedCells {
public:
    [[nodiscard]] bool contains(std::uint32_t cell) const { return cells_[cell]; }

    /// Adds the cells that a box touches.
    void add(const Box& box) {
        const auto [first_row, end_row] = cells_between(box.low.imag(), box.high.imag());
        for (int row = first_row; row < end_row; ++row) add_in_row(row, box.low.real(), box.high.real());
    }

    /// Adds the cells that a line touches.
    void add_line(Point from, Point to) {
        if (from.imag() > to.imag()) std::swap(from, to);
        const double height = to.imag() - from.imag();
        const auto [first_row, end_row] = cells_between(from.imag(), to.imag());
        for (int row = first_row; row < end_row; ++row) {
            const double top = row * cell_step - from.imag();
            const double bottom = top + cell_samples;
            const double enters = mix(from, to, top > 0 ? top / height : 0).real();
            const double leaves = mix(from, to, bottom < height ? bottom / height : 1).real();
            add_in_row(row, std::min(enters, leaves), std::max(enters, leaves));
        }
    }

private:
    /// The first row or column of cells that an interval overlaps, and one past the last.
    static std::pair<int, int> cells_between(double low, double high) {
        const auto limited = [](double cell) { return static_cast<int>(std::clamp<double>(cell, 0, cells_across)); };
        return {limited(std::floor((low - cell_samples) / cell_step) + 1), limited(std::ceil(high / cell_step))};
    }

    void add_in_row(int row, double left, double right) {
        const auto [first, end] = cells_between(left, right);
        for (int column = first; column < end; ++column) cells_.set(row * cells_across + column);
    }

    std::bitset<shader::fill_cell_slots> cells_;
};

/// Paint spreads in circles, so its times are not linear within a cell. Returns the distance from the circles' centre,
/// in samples, beyond which interpolating them is within the tolerance.
double curved_radius(const FillPlan::Flow& flow, double scale) {
    // A chord of length c is at most c^2 / 8r from a circle of radius r, and the longest chord is a cell's diagonal.
    constexpr double squared_diagonal = 2.0 * cell_step * cell_step;
    return flow.periods_per_unit / scale * squared_diagonal / (8 * time_tolerance);
}

DetailedCells find_detailed_cells(const FillPlan& plan, const ViewTransform& view) {
    const Affine to_pixels = to_view_pixels(view);
    DetailedCells detailed;
    for (std::size_t index = 0; index < plan.patches.size(); ++index) {
        const Patch& patch = plan.patches[index];
        const Area area = pixels_touched(patch.box, view);
        if (area.size.area() == 0) continue;
        Box box{.low = Point(area.left, area.top),
                .high = Point(area.left + area.size.width, area.top + area.size.height)};
        if (patch.paint.gradient || patch.paint.bitmap.image) {
            detailed.add(box);
            continue;
        }
        for (const Stroke& polygon : patch.polygons)
            for (std::size_t i = 1; i < polygon.points.size(); ++i)
                detailed.add_line(to_pixels(polygon.points[i - 1]), to_pixels(polygon.points[i]));

        Box curved;
        curved.add_disc(to_pixels(plan.flows[index].origin), curved_radius(plan.flows[index], view.scale));
        if (!curved.overlaps(box, 0)) continue;
        box.low = {std::max(box.low.real(), curved.low.real()), std::max(box.low.imag(), curved.low.imag())};
        box.high = {std::min(box.high.real(), curved.high.real()), std::min(box.high.imag(), curved.high.imag())};
        detailed.add(box);
    }
    return detailed;
}

PixelBlock block_of_cell(std::uint32_t cell, bool is_detailed) {
    const int left = static_cast<int>(cell) % cells_across * cell_step;
    const int top = static_cast<int>(cell) / cells_across * cell_step;
    if (is_detailed) return {.left = left, .top = top, .side = cell_samples};
    return {.left = left + cell_margin, .top = top + cell_margin, .side = 2, .step = cell_step};
}

/// The pixels at the corners of a cell, row by row. `pixels` are all those of its block.
std::array<PixelHistory, 4> corners_of_cell(std::span<const PixelHistory> pixels) {
    if (pixels.size() == 4) return {pixels[0], pixels[1], pixels[2], pixels[3]};
    constexpr std::size_t first = cell_margin * cell_samples + cell_margin;
    constexpr std::size_t below = first + std::size_t{cell_step} * cell_samples;
    return {pixels[first], pixels[first + cell_step], pixels[below], pixels[below + cell_step]};
}

/// Whether all the pixels of a detailed cell are near the plane through three of its corners. Any interpolation between
/// the corners is then near them too.
bool is_smooth(std::span<const PixelHistory> pixels) {
    constexpr float colour_tolerance = 1.0F / 255;
    const std::array corners = corners_of_cell(pixels);
    const auto is_planar = [&](auto member, float tolerance) {
        const auto origin = corners[0].*member;
        const auto across = (corners[1].*member - origin) / float{cell_step};
        const auto down = (corners[2].*member - origin) / float{cell_step};
        for (int row = 0; row < cell_samples; ++row)
            for (int column = 0; column < cell_samples; ++column) {
                const auto planar = origin + across * static_cast<float>(column - cell_margin) +
                                    down * static_cast<float>(row - cell_margin);
                if (glm::length(pixels[row * cell_samples + column].*member - planar) > tolerance) return false;
            }
        return true;
    };
    return is_planar(&PixelHistory::late, colour_tolerance) && is_planar(&PixelHistory::early, colour_tolerance) &&
           is_planar(&PixelHistory::late_time, time_tolerance) && is_planar(&PixelHistory::early_time, time_tolerance);
}

shader::FillSample packed_sample(const PixelHistory& pixel) {
    if (pixel.late.a <= 0) return {};
    return {.early_colour = glm::packUnorm4x8(pixel.early),
            .early_time = pixel.early_time,
            .late_colour = glm::packUnorm4x8(pixel.late),
            .late_time = pixel.late_time};
}

/// Packs the painted blocks of all the tile's cells, which are in the order of the cells' numbers.
FillTile packed_tile(TileIndex index, std::span<const PixelBlock> blocks, std::span<const PixelHistory> pixels) {
    FillTile tile{.index = index};
    tile.samples.reserve(pixels.size());
    std::vector<std::pair<std::uint32_t, std::array<PixelHistory, 4>>> smooth;
    for (std::uint32_t cell = 0; cell < blocks.size(); ++cell) {
        const std::span own = pixels.first(static_cast<std::size_t>(blocks[cell].side) * blocks[cell].side);
        pixels = pixels.subspan(own.size());
        if (std::ranges::none_of(own, [](const PixelHistory& pixel) { return pixel.late.a > 0; })) continue;
        if (blocks[cell].side != cell_samples || is_smooth(own)) {
            smooth.emplace_back(cell, corners_of_cell(own));
            continue;
        }
        tile.cells.push_back(cell);
        ++tile.detailed;
        std::ranges::transform(own, std::back_inserter(tile.samples), packed_sample);
    }
    for (const auto& [cell, corners] : smooth) {
        tile.cells.push_back(cell);
        std::ranges::transform(corners, std::back_inserter(tile.samples), packed_sample);
    }
    tile.samples.shrink_to_fit();
    for (const shader::FillSample& sample : tile.samples) {
        if (sample.late_colour == 0 && sample.early_colour == 0) continue;
        tile.first_arrival = std::min({tile.first_arrival, sample.early_time, sample.late_time});
        tile.last_arrival = std::max(tile.last_arrival, sample.late_time);
    }
    return tile;
}

/// Paints a thumbnail of the artwork, to see whether most of it is like the background.
bool is_mostly_invisible(const FillPlan& plan, const Recolouring& recolour, const Cancellation& cancellation) {
    constexpr int side = 160;
    Box box;
    for (const Patch& patch : plan.patches) box.add(patch.box);
    if (box.empty()) return false;
    const ViewTransform thumbnail{.centre = box.centre(), .scale = side / box.size(), .size = {side, side}};
    const std::array whole{PixelBlock{.side = side}};
    double invisible = 0;
    double painted = 0;
    for (const PixelHistory& pixel : paint_patches(plan, recolour, thumbnail, whole, cancellation)) {
        invisible += pixel.late.a * recolour.likeness_to_background(pixel.late);
        painted += pixel.late.a;
    }
    // Artwork that covers its whole box has a sheet of its own. If that is like the background, it is just more
    // background.
    const bool has_own_sheet = !(painted < 0.97 * side * side * std::min(box.width(), box.height()) / box.size());
    return invisible > 0.6 * painted && !has_own_sheet;
}

} // namespace

FillPainter::FillPainter(std::shared_ptr<const FillPlan> plan, const FillInk& ink, const Cancellation& cancellation)
    : plan_(std::move(plan)), recolour_{.ink = premultiplied(ink.colour),
                                        .background = premultiplied(ink.background),
                                        .replaces_all = !ink.keeps_source_colours} {
    recolour_.replaces_invisible = is_mostly_invisible(*plan_, recolour_, cancellation);
}

double FillPainter::detail_scale() const {
    double finest = 0;
    for (const Patch& patch : plan_->patches) {
        const Bitmap& bitmap = patch.paint.bitmap;
        if (!bitmap.image) return infinity;
        finest = std::max({finest, 1 / length(bitmap.from_pixels.x_axis), 1 / length(bitmap.from_pixels.y_axis)});
    }
    return finest;
}

FillTile FillPainter::paint(const FillGrid& grid, TileIndex index, const Cancellation& cancellation) const {
    constexpr int side = fill_tile_step + 2 * cell_margin + 1;
    const ViewTransform view{.centre = grid.corner_of(index) + Point(0.5, -0.5) * (fill_tile_step / grid.scale),
                             .scale = grid.scale,
                             .size = {side, side}};
    const DetailedCells detailed = find_detailed_cells(*plan_, view);
    std::array<PixelBlock, std::size_t{cells_across} * cells_across> blocks;
    for (std::uint32_t cell = 0; cell < blocks.size(); ++cell)
        blocks.at(cell) = block_of_cell(cell, detailed.contains(cell));
    return packed_tile(index, blocks, paint_patches(*plan_, recolour_, view, blocks, cancellation));
}

} // namespace epi
