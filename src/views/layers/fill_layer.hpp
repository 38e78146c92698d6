// The layer `fill`: paint that flows into each shape once the pen has finished its outline.
#pragma once

#include "views/frame_context.hpp"
#include "views/layers/fill_image.hpp"

#include <tuple>

namespace epi {

class FillLayer {
public:
    /// Adds nothing unless the frame draws a fill.
    void add(const FrameContext& frame, Viewport& viewport);

private:
    Derived<Identity, FillPlan> plan_;
    Derived<std::tuple<Identity, ViewTransform, FillInk>, FillImage> image_;
};

} // namespace epi
