// The view in which the chain stands at the left, and the height of its tip is unrolled to the right as a graph.
#pragma once

#include "trail/tessellate.hpp"
#include "views/plane_view.hpp"

#include <vector>

namespace epi {

/// Where the graph lies, in the curve's units.
struct WaveLayout {
    // These two are shares of the whole width.
    static constexpr double most_for_chain = 0.46;
    static constexpr double gap = 0.02;
    /// The most periods across the graph.
    static constexpr double most_periods = 32;

    WaveLayout(const Model& model, Size size);

    Box bounds;       ///< Holds the chain and the graph.
    double start = 0; ///< The x of the graph's newest point.
    double width = 1;
};

/// The inks of the two guides across the graph.
struct GraphInks {
    Ink source;
    Ink series;
};
GraphInks graph_inks(const FrameContext& frame);

class WaveView final : public PlaneView {
public:
    static const ViewType type;

    using PlaneView::PlaneView;

private:
    [[nodiscard]] TrailNeeds curve_needs(const FrameContext& /*frame*/) const override { return {.tables = true}; }
    void add_curve(const FrameContext& frame, const ChainDraw& chain, const TrailSource& source,
                   Viewport& main) override;

    /// One period of the tip's height. The key is the two tables, the blend and the tolerance.
    Derived<std::tuple<Identity, Identity, double, double>, std::vector<Piece>> heights_;
};

} // namespace epi
