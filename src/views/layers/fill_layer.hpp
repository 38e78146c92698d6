// The layer `fill`: paint that flows into each shape once the pen has finished its outline.
#pragma once

#include "views/frame_context.hpp"
#include "views/layers/fill_painter.hpp"

#include <tuple>

namespace epi {

/// Paints the tiles that a view shows, and keeps them for later views. What is kept never changes a pixel.
class FillLayer {
public:
    /// Adds nothing unless the frame draws a fill.
    void add(const FrameContext& frame, Viewport& viewport);

private:
    struct PaintedTiles {
        Identity painter;
        FillImage image;
    };

    Derived<Identity, FillPlan> plan_;
    Derived<std::tuple<Identity, FillInk>, FillPainter> painter_;
    Derived<std::tuple<Identity, FillGrid, TileRange>, PaintedTiles> tiles_;
};

} // namespace epi
