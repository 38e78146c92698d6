// The usual view: a chain in the plane, and the trail of its tip.
#pragma once

#include "views/chain_smoother.hpp"
#include "views/layers/fill_layer.hpp"
#include "views/layers/inset.hpp"
#include "views/layers/source_layer.hpp"
#include "views/trail.hpp"
#include "views/view.hpp"

namespace epi {

/// Other views of a curve in the plane derive from this, and replace how the curve or the chain is drawn.
class PlaneView : public View {
public:
    static const ViewType type;
    /// What this view obeys. So does a derived view that replaces only the chain.
    static constexpr ViewSettings settings{ViewSetting::inset, ViewSetting::fill, ViewSetting::halo,
                                           ViewSetting::show_travel, ViewSetting::show_jumps};

    explicit PlaneView(Fft& fft) : trail_(fft), operands_trail_(fft), inset_(fft) {}

    ViewPicture draw(const FrameContext& frame, Viewport main) final;

protected:
    /// What add_curve() needs of the trail in this frame.
    [[nodiscard]] virtual TrailNeeds curve_needs(const FrameContext& frame) const {
        return {.lines = frame.draws_curve()};
    }
    /// Adds the layers `series`, `trail` and `glow`.
    virtual void add_curve(const FrameContext& frame, const ChainDraw& chain, const TrailSource& source,
                           Viewport& main);
    /// Adds the circles, links and tip. It is called only if some of them are visible. The inset does not call it, and
    /// always magnifies the ordinary chain.
    virtual void add_chain(const FrameContext& frame, const ChainDraw& chain, Viewport& main);

private:
    /// Changes `chain` and the viewport's scale to match the tables, if those lag behind and the camera follows.
    void draw_main(const FrameContext& frame, const PlaneGeometry& plane, ChainDraw& chain, Viewport& main);

    ChainSmoother smoother_;
    Trail trail_;
    Trail operands_trail_;
    SourceLayer source_;
    FillLayer fill_;
    Inset inset_;
};

} // namespace epi
