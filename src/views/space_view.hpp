// The view of a curve in space, through a perspective camera.
#pragma once

#include "views/chain_smoother.hpp"
#include "views/space_trail.hpp"
#include "views/view.hpp"

#include <tuple>
#include <vector>

namespace epi {

class SpaceView final : public View {
public:
    static const ViewType type;

    explicit SpaceView(Fft& fft) : trail_(fft) {}

    ViewPicture draw(const FrameContext& frame, Viewport main) override;

private:
    void draw_main(const FrameContext& frame, const SpaceGeometry& space, Viewport& main);
    std::shared_ptr<const std::vector<SpacePiece>> pieces_for(const FrameContext& frame, const SpaceTables& tables,
                                                              const Sphere& sphere, const Viewport& main);

    ChainSmoother radii_smoother_;
    ChainSmoother coordinates_smoother_;
    /// It is only ever given the coordinates of a SpaceSeries, so even its stale tables are those of one.
    TrailCache trail_;
    Derived<std::tuple<Identity, ViewTransform, std::optional<PerspectiveCamera>, LineStyle>, std::vector<SpacePiece>>
        pieces_;
};

} // namespace epi
