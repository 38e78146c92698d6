#include "views/plane_view.hpp"

#include "series/synthesis.hpp"
#include "views/camera.hpp"
#include "views/layers/trail_layers.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A camera that follows takes its position from the tables, and the chain's tip must stay there. So while the tables
/// are stale, the chain is drawn with their terms, and the zoom goes only a little beyond what they were made for.
void match_stale_tables(const TrailTables& tables, ChainDraw& chain, ViewTransform& view) {
    constexpr double most_extra_zoom = 4;
    chain.series = tables.own->plan().series;
    chain.target = tables.target ? tables.target->plan().series : nullptr;
    chain.count = std::min(tables.own->plan().count, chain.series->longest());
    view.scale = std::min(view.scale, most_extra_zoom * tables.greatest_scale());
}

Point followed_joint(const FrameContext& frame, const ChainDraw& chain, const TrailSource& source) {
    const std::size_t joint = frame.scene.camera.joint.value_or(chain.count);
    if (joint >= chain.count) return source.tip_of(chain);
    const BlendedTerms terms = chain.terms_of(0);
    return sum_at(terms.part(0, std::min(joint, terms.terms.size())), frame.moment.time);
}

} // namespace

constinit const ViewType PlaneView::type{
    .title = "the plane view",
    .suits = [](const Scene& /*scene*/, const Model& model) { return model.plane() != nullptr; },
    .bounds = model_bounds,
    .obeys = settings,
    .make = make_view_of_type<PlaneView>};

ViewPicture PlaneView::draw(const FrameContext& frame, Viewport main) {
    const auto& plane = std::get<PlaneGeometry>(frame.model->geometry);
    ChainDraw chain = frame.chain_of(plane.series, frame.moment.terms);
    chain.style.highlight = frame.highlight();
    chain.target = plane.morph_target();
    chain.blend = frame.moment.blend;
    ViewPicture picture{.main = std::move(main), .circles = smoother_.smooth(frame, chain)};
    if (plane.is_blank()) return picture;
    draw_main(frame, plane, picture.circles, picture.main);
    picture.inset = inset_.viewport(frame, picture.circles, picture.main);
    return picture;
}

void PlaneView::draw_main(const FrameContext& frame, const PlaneGeometry& plane, ChainDraw& chain, Viewport& main) {
    const bool follows = frame.moment.follow != 0;
    TrailNeeds needs = curve_needs(frame);
    needs.tip = follows;
    const TrailSource source = trail_.source(frame, chain, main.view.scale, needs);
    if (follows && source.tables.stale && source.tables.own) match_stale_tables(source.tables, chain, main.view);
    if (follows)
        main.view.centre = followed_centre(frame.moment, followed_joint(frame, chain, source), main.view.centre);

    fill_.add(frame, main);
    source_.add(frame, main);
    add_curve(frame, chain, source, main);
    if (const auto series = plane.operands()) {
        const ChainDraw operands = frame.chain_of(series, chain.count);
        if (frame.draws_curve())
            add_series_and_trail(frame, operands_trail_,
                                 operands_trail_.source(frame, operands, main.view.scale, {.lines = true}), main);
        if (operands.style.visible()) main.chains.push_back(operands);
    }
    if (chain.style.visible()) add_chain(frame, chain, main);
}

void PlaneView::add_curve(const FrameContext& frame, const ChainDraw& /*chain*/, const TrailSource& source,
                          Viewport& main) {
    add_series_and_trail(frame, trail_, source, main);
}

void PlaneView::add_chain(const FrameContext& /*frame*/, const ChainDraw& chain, Viewport& main) {
    main.chains.push_back(chain);
}

} // namespace epi
