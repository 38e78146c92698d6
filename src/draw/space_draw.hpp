// The part of the display list that shows curves in space. It describes what is in space, and says nothing of how that
// is projected, cut and sorted. Either the shaders or depth_sorted_segments() do that.
#pragma once

#include "draw/display_list.hpp"
#include "draw/perspective_camera.hpp"
#include "series/space_series.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

namespace epi {

/// A straight piece of a curve in space, which the pen draws between the times `begin` and `end`. It should be about
/// shader::longest_space_piece pixels long at most.
struct SpacePiece {
    Point3 from;
    Point3 to;
    double begin = 0;
    double end = 1;
    Colour colour; ///< An item colour, as shaders/appearance.h describes it.
};
using SpacePieces = std::vector<SpacePiece>;

/// Describes pieces that the renderer cuts on the device, so that the host never handles them. As with a CurveCut, the
/// views use this only at zooms at which floats are exact enough.
struct SpaceCut {
    SeriesCurves curves;                 ///< The coordinates of a SpaceSeries.
    std::shared_ptr<const PenTable> pen; ///< It has one curve for each chain.
    CurveSizes sizes;                    ///< Those of `curves` in `view`.
    ViewTransform view;
    /// With a camera, only the pieces near the view are made. Without one, all are.
    std::optional<PerspectiveCamera> camera;

    bool operator==(const SpaceCut&) const = default;
};

/// Pieces are near a view if they are within this many pixels of its middle. That allows for the view's rounding.
inline double kept_radius(const ViewTransform& view) {
    return 1.5 * std::max(view.size.width, view.size.height);
}

/// Draws a set of pieces, either whole or as a trail.
struct SpaceLayer {
    /// They stay on the device for as long as frames use them. Null stands for the pieces of the draw's `cut`.
    std::shared_ptr<const SpacePieces> pieces;
    Ink ink;
    bool uses_piece_colours = true; ///< Whether a piece that has a colour is drawn in it. Its opacity always counts.
    /// The width, in pixels, of a border in the background's colour. It separates a line from those behind it.
    double halo = 0;
    /// How much further back the lines are sorted than they really are, in radii of the camera's sphere.
    double setback = 0;
    std::optional<TrailWindow> trail;
    FreshInk fresh;
    /// Makes the layer a shadow. Its pieces are dropped straight down to this z, lose their colours, and are merged.
    std::optional<double> floor;
};

/// Draws chains in space, together with other lines in space.
struct SpaceDraw {
    PerspectiveCamera camera;
    SpaceSeries series;
    std::size_t count = 0; ///< The greatest number of terms to draw of each chain, with the constant one.
    double time = 0;
    ChainStyle style;
    std::vector<SpaceLayer> layers; ///< At the same depth, later layers cover earlier ones, and chains cover all.
    std::optional<SpaceCut> cut;    ///< Only the shaders can draw a SpaceDraw that has this.
    bool tapers = true;             ///< Whether lines are wider nearer the camera.
    Colour background;              ///< The colour of halos. There are none unless it is opaque.

    [[nodiscard]] bool has_halos() const { return background.alpha == 255; }
};

} // namespace epi
