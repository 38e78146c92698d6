// The lines of the 3D view other than its chain: the source, the series, the trail, and the floor with its shadow.
#pragma once

#include "draw/space_draw.hpp"
#include "views/frame_context.hpp"

#include <memory>
#include <utility>
#include <vector>

namespace epi {

class SpaceLayers {
public:
    /// `curve` holds the pieces of the series. It is null if the renderer cuts them.
    std::vector<SpaceLayer> layers(const FrameContext& frame, const std::shared_ptr<const SpacePieces>& curve,
                                   const ViewTransform& view);

private:
    struct Guides {
        SpacePieces source;
        SpacePieces floor;
    };
    /// The key is the model and the rounded scale.
    Derived<std::pair<Identity, double>, Guides> guides_;
};

} // namespace epi
