// The view of a curve in space, through a perspective camera.
#pragma once

#include "views/chain_smoother.hpp"
#include "views/layers/space_layers.hpp"
#include "views/space_trail.hpp"
#include "views/trail.hpp"
#include "views/view.hpp"

#include <tuple>
#include <utility>

namespace epi {

class SpaceView final : public View {
public:
    static const ViewType type;

    explicit SpaceView(Fft& fft) : trail_(fft) {}

    ViewPicture draw(const FrameContext& frame, Viewport main) override;

private:
    void draw_main(const FrameContext& frame, const SpaceGeometry& space, Viewport& main);
    /// Sets the draw's layers, and its cut if there are `curves` for the device. Otherwise the pieces come from
    /// `tables`.
    void add_layers(const FrameContext& frame, const std::optional<SeriesCurves>& curves, const TrailTables& tables,
                    const ViewTransform& exact_view, SpaceDraw& draw);

    ChainSmoother radii_smoother_;
    ChainSmoother coordinates_smoother_;
    /// It is only ever given the coordinates of a SpaceSeries, so even its stale tables are those of one.
    Trail trail_;
    /// The key is the series and the style.
    Derived<std::pair<Identity, LineStyle>, PenTable> pen_;
    Derived<std::tuple<Identity, ViewTransform, std::optional<PerspectiveCamera>, LineStyle>, SpacePieces> pieces_;
    SpaceLayers layers_;
};

} // namespace epi
