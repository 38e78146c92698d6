// The layer `source` in the plane: the strokes or dots that the series was made from, and a preset's backdrop.
#pragma once

#include "views/frame_context.hpp"

namespace epi {

class SourceLayer {
public:
    /// The frame's model must be in the plane.
    void add(const FrameContext& frame, Viewport& viewport);

private:
    struct Lines {
        LineSet strokes;
        LineSet backdrop;
        LineSet dots;
    };

    Derived<std::pair<Identity, ViewTransform>, Lines> lines_;
};

} // namespace epi
