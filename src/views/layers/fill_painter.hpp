// Paints the tiles of the layer `fill`, on the CPU. A tile serves every time, and every view near its grid's scale.
#pragma once

#include "draw/fill_tiles.hpp"
#include "views/layers/fill_canvas.hpp"

#include <memory>

namespace epi {

struct FillInk {
    Colour colour; ///< The layer's colour.
    Colour background;
    bool keeps_source_colours = true;

    bool operator==(const FillInk&) const = default;
};

/// Several threads may use one painter.
class FillPainter {
public:
    /// If most of the artwork would be invisible on the background, as black shapes are on a dark one, those parts take
    /// the layer's colour.
    FillPainter(std::shared_ptr<const FillPlan> plan, const FillInk& ink, const Cancellation& cancellation);

    /// If the artwork is only bitmaps, this is the most pixels that any has in one unit of the drawing. Otherwise it is
    /// infinite.
    [[nodiscard]] double detail_scale() const;
    /// The result depends on nothing but the plan, the ink and the first two arguments.
    [[nodiscard]] FillTile paint(const FillGrid& grid, TileIndex index, const Cancellation& cancellation) const;

private:
    std::shared_ptr<const FillPlan> plan_;
    Recolouring recolour_;
};

} // namespace epi
