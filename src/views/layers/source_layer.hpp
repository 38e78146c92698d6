// The layer `source` in the plane: the strokes or dots that the series was made from, and a preset's backdrop.
#pragma once

#include "views/curve_cuts.hpp"
#include "views/frame_context.hpp"

#include <optional>

namespace epi {

struct SourceInks {
    Ink strokes;
    Ink backdrop;
    Ink dots;
};
/// The frame's model must be in the plane.
SourceInks source_inks(const FrameContext& frame);

class SourceLayer {
public:
    /// The frame's model must be in the plane.
    void add(const FrameContext& frame, Viewport& viewport);

private:
    /// Draws one list of strokes of each model.
    class Strokes {
    public:
        /// `strokes` must belong to the frame's model. The result has no ink yet, and is empty while nothing is ready.
        LineDraw lines(const FrameContext& frame, std::span<const Stroke> strokes, const ViewTransform& view);

    private:
        struct Curve {
            SourceCurve on_host;
            std::optional<CuttableSource> on_device;
        };

        /// The key is the model, and whether the device cuts curves.
        Derived<std::pair<Identity, bool>, Curve> curve_;
        /// The key is the curve, and the rounded view.
        Derived<std::pair<Identity, ViewTransform>, LineSet> lines_;
    };

    Strokes strokes_;
    Strokes backdrop_;
    Derived<std::pair<Identity, ViewTransform>, LineSet> dots_;
};

} // namespace epi
