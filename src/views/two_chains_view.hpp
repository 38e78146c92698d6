// The view in which one chain above the curve gives its x, and one to its left gives its y.
#pragma once

#include "views/plane_view.hpp"

namespace epi {

/// Returns the two chains for the first `count` terms of `chain`, placed beside `curve`, the box around the drawing.
/// The first one's tip has the curve's x, and the second one's tip has its y.
Series two_chains_of(const Chain& chain, std::size_t count, const Box& curve);

class TwoChainsView final : public PlaneView {
public:
    static const ViewType type;

    using PlaneView::PlaneView;

private:
    void add_chain(const FrameContext& frame, const ChainDraw& chain, Viewport& main) override;

    Derived<ChainKey, Series> chains_;
};

} // namespace epi
