#include "views/layers/fill_layer.hpp"

#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

using SharedTiles = std::span<const std::shared_ptr<const FillTile>>;

/// A camera at rest gets one sample for each pixel, which is exact and costs the least. Any other would need a new such
/// grid in every frame.
FillGrid fill_grid_for(const FrameContext& frame, const ViewTransform& view, const FillPainter& painter) {
    const Moment& moment = frame.moment;
    const bool is_at_rest = moment.follow == 0 && !moment.x && !moment.y && moment.zoom == frame.scene.camera.zoom;
    const Point anchor = frame.model->bounds.centre();
    if (is_at_rest) return aligned_fill_grid(view, anchor);
    // This gives a magnified bitmap two or three samples along each of its pixels. More would add nothing but memory.
    constexpr double most_magnification = 1.4;
    return pyramid_fill_grid(std::min(view.scale, most_magnification * painter.detail_scale()), anchor);
}

/// Returns the range's tiles, row by row, and paints those that are not among the `known`. Some known tiles from
/// outside the range follow, because a camera that follows the pen soon comes back to them.
FillImage gather_tiles(const FillPainter& painter, const FillGrid& grid, const TileRange& range, SharedTiles known,
                       const Cancellation& cancellation) {
    constexpr std::size_t most_spare_bytes = std::size_t{32} << 20;
    constexpr std::size_t most_spare_tiles = 256;
    const int columns = range.end.column - range.first.column;
    const auto count = static_cast<std::size_t>(columns) * (range.end.row - range.first.row);
    FillImage image{.grid = grid};
    image.tiles.resize(count);
    std::size_t spare_bytes = 0;
    for (const auto& tile : known) {
        if (range.contains(tile->index)) {
            image.tiles[(tile->index.row - range.first.row) * columns + tile->index.column - range.first.column] = tile;
            continue;
        }
        spare_bytes += tile->bytes();
        if (spare_bytes <= most_spare_bytes && image.tiles.size() < count + most_spare_tiles)
            image.tiles.push_back(tile);
    }
    parallel_each(count, 1, [&](std::size_t at) {
        if (image.tiles[at]) return;
        const TileIndex index{.column = range.first.column + static_cast<int>(at) % columns,
                              .row = range.first.row + static_cast<int>(at) / columns};
        image.tiles[at] = std::make_shared<const FillTile>(painter.paint(grid, index, cancellation));
    });
    return image;
}

} // namespace

void FillLayer::add(const FrameContext& frame, Viewport& viewport) {
    if (!frame.draws_fill()) return;
    FillDraw& draw =
        viewport.fill.emplace(FillDraw{.time = std::min(frame.moment.time, 1.0), .opacity = frame.fill_opacity()});
    if (draw.opacity <= 0) return;

    const auto make_plan = [model = frame.model](const FillPlan* /*previous*/, const Cancellation& cancellation) {
        return FillPlan(std::get<PlaneGeometry>(model->geometry), model->bounds, cancellation);
    };
    const auto plan = plan_.get(Identity(frame.model), frame.deadline, make_plan);
    if (!plan || plan->patches.empty()) return;

    const FillInk ink{.colour = frame.palette[Layer::fill].colour,
                      .background = frame.palette.solid_background,
                      .keeps_source_colours = frame.palette.keeps_source_colours(Layer::fill)};
    const auto make_painter = [plan, ink](const FillPainter* /*previous*/, const Cancellation& cancellation) {
        return FillPainter(plan, ink, cancellation);
    };
    const auto painter = painter_.get({Identity(plan), ink}, frame.deadline, make_painter);
    if (!painter) return;

    const FillGrid grid = fill_grid_for(frame, viewport.view, *painter);
    const TileRange range = grid.tiles_in(viewport.view);
    const auto paint = [painter, grid, range](const PaintedTiles* previous, const Cancellation& cancellation) {
        const bool fits = previous != nullptr && previous->painter == Identity(painter) && previous->image.grid == grid;
        const SharedTiles known = fits ? SharedTiles(previous->image.tiles) : SharedTiles();
        return PaintedTiles{.painter = Identity(painter),
                            .image = gather_tiles(*painter, grid, range, known, cancellation)};
    };
    if (const auto& tiles = tiles_.get({Identity(painter), grid, range}, frame.deadline, paint))
        draw.image = std::shared_ptr<const FillImage>(tiles, &tiles->image);
}

} // namespace epi
