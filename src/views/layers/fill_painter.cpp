// A tile is painted as a small view, with one pixel for each sample. First the patches' outlines are walked, to find
// the cells that need all their samples. Of the other cells only the corners are painted, so the work goes with the
// length of the edges more than with the area.

#include "views/layers/fill_painter.hpp"

#include <glm/packing.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

namespace epi {
namespace {

constexpr int cells_across = shader::fill_tile_cells;
constexpr int cell_step = shader::fill_cell_step;
constexpr int cell_samples = shader::fill_cell_samples;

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
/// in samples, beyond which interpolating them changes no colour by more than three levels.
double curved_radius(const FillPlan::Flow& flow, double scale) {
    const double tolerance = shader::fill_fade_time / 128.0;
    // A chord of length c is at most c^2 / 8r from a circle of radius r, and the longest chord is a cell's diagonal.
    constexpr double squared_diagonal = 2.0 * cell_step * cell_step;
    return flow.periods_per_unit / scale * squared_diagonal / (8 * tolerance);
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
    return {.left = static_cast<int>(cell) % cells_across * cell_step,
            .top = static_cast<int>(cell) / cells_across * cell_step,
            .side = is_detailed ? cell_samples : 2,
            .step = is_detailed ? 1 : cell_step};
}

shader::FillSample packed_sample(const PixelHistory& pixel) {
    if (pixel.late.a <= 0) return {};
    return {.early_colour = glm::packUnorm4x8(pixel.early),
            .early_time = pixel.early_time,
            .late_colour = glm::packUnorm4x8(pixel.late),
            .late_time = pixel.late_time};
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

FillTile FillPainter::paint(const FillGrid& grid, TileIndex index, const Cancellation& cancellation) const {
    const ViewTransform view{.centre = grid.corner_of(index) + Point(0.5, -0.5) * (fill_tile_step / grid.scale),
                             .scale = grid.scale,
                             .size = {fill_tile_step + 1, fill_tile_step + 1}};
    const DetailedCells detailed = find_detailed_cells(*plan_, view);
    std::vector<std::uint32_t> cells(std::size_t{cells_across} * cells_across);
    std::iota(cells.begin(), cells.end(), 0);
    std::ranges::stable_partition(cells, [&](std::uint32_t cell) { return detailed.contains(cell); });
    std::vector<PixelBlock> blocks;
    blocks.reserve(cells.size());
    for (const std::uint32_t cell : cells) blocks.push_back(block_of_cell(cell, detailed.contains(cell)));
    const std::vector<PixelHistory> pixels = paint_patches(*plan_, recolour_, view, blocks, cancellation);

    FillTile tile{.index = index};
    tile.samples.reserve(pixels.size());
    std::span rest(pixels);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const std::span own = rest.first(static_cast<std::size_t>(blocks[i].side) * blocks[i].side);
        rest = rest.subspan(own.size());
        if (std::ranges::none_of(own, [](const PixelHistory& pixel) { return pixel.late.a > 0; })) continue;
        tile.cells.push_back(cells[i]);
        if (detailed.contains(cells[i])) ++tile.detailed;
        std::ranges::transform(own, std::back_inserter(tile.samples), packed_sample);
    }
    tile.samples.shrink_to_fit();
    return tile;
}

} // namespace epi
