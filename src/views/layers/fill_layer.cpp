#include "views/layers/fill_layer.hpp"

#include <algorithm>

namespace epi {

void FillLayer::add(const FrameContext& frame, Viewport& viewport) {
    if (!frame.draws_fill()) return;
    FillDraw& draw =
        viewport.fill.emplace(FillDraw{.time = std::min(frame.moment.time, 1.0), .opacity = frame.fill_opacity()});
    if (draw.opacity <= 0) return;

    const auto make_plan = [model = frame.model](const FillPlan* /*previous*/, const Cancellation& cancellation) {
        return FillPlan(std::get<PlaneGeometry>(model->geometry), model->bounds, cancellation);
    };
    const auto plan = plan_.get(Identity(frame.model), frame.deadline, make_plan);
    if (!plan) return;

    const FillInk ink{.colour = frame.palette[Layer::fill].colour,
                      .background = frame.palette.solid_background,
                      .keeps_source_colours = frame.palette.keeps_source_colours(Layer::fill)};
    const auto paint = [plan, view = viewport.view, ink](const FillImage* /*previous*/,
                                                         const Cancellation& cancellation) {
        return paint_fill(*plan, view, ink, cancellation);
    };
    draw.image = image_.get({Identity(plan), viewport.view, ink}, frame.deadline, paint);
}

} // namespace epi
