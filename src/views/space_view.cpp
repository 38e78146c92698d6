#include "views/space_view.hpp"

#include "base/limits.hpp"
#include "series/synthesis.hpp"
#include "views/camera.hpp"
#include "views/layers/space_layers.hpp"
#include "views/line_sets.hpp"

#include <algorithm>

namespace epi {
namespace {

Point3 followed_joint(const SpaceDraw& draw, std::optional<std::size_t> joint) {
    if (!joint || *joint >= draw.count) return draw.tips.front();
    const auto axes = draw.series.axes_of(0);
    const auto coordinate = [&](std::size_t axis) { return sum_at({axes[axis].first(*joint)}, draw.time).real(); };
    return {coordinate(0), coordinate(1), coordinate(2)};
}

} // namespace

constinit const ViewType SpaceView::type{
    .title = "the 3D view",
    .suits = [](const Scene& /*scene*/, const Model& model) { return model.space() != nullptr; },
    .bounds = model_bounds,
    .obeys = {ViewSetting::show_travel, ViewSetting::show_jumps, ViewSetting::angles, ViewSetting::orbit},
    .make = make_view_of_type<SpaceView>};

ViewPicture SpaceView::draw(const FrameContext& frame, Viewport main) {
    const auto& space = std::get<SpaceGeometry>(frame.model->geometry);
    ViewPicture picture{.main = std::move(main),
                        .circles = radii_smoother_.smooth(frame, frame.chain_of(space.radii, frame.moment.terms))};
    draw_main(frame, space, picture.main);
    return picture;
}

void SpaceView::draw_main(const FrameContext& frame, const SpaceGeometry& space, Viewport& main) {
    const ChainDraw coordinates =
        coordinates_smoother_.smooth(frame, frame.chain_of(space.series.coordinates(), frame.moment.terms));
    const TrailTables found = trail_.tables(coordinates, main.view.scale, frame.deadline);
    if (!found.own) return;
    // The chain is drawn with the tables' terms, so that its tip stays on the trail while they are stale.
    const SpaceTables tables(found.own);
    SpaceDraw& draw =
        main.space.emplace(SpaceDraw{.camera = {space.sphere.centre, space.sphere.radius, frame.moment.angles},
                                     .series = tables.series(),
                                     .count = std::min(tables.term_count(), limits::space_circles),
                                     .time = frame.moment.time,
                                     .style = coordinates.style,
                                     .tapers = !frame.scene.look.line_width,
                                     .background = frame.palette.background});
    draw.style.highlight = frame.highlight();
    for (std::size_t chain = 0; chain < draw.series.chain_count(); ++chain)
        draw.tips.push_back(tables.at(chain, frame.moment.time_in_period()));
    if (frame.moment.follow != 0) {
        const Point followed = draw.camera.project(followed_joint(draw, frame.scene.camera.joint)).position;
        main.view.centre = followed_centre(frame.moment, followed, main.view.centre);
    }
    if (const auto pieces = pieces_for(frame, tables, space.sphere, main))
        add_space_layers(frame, space, *pieces, main.view, draw);
}

std::shared_ptr<const std::vector<SpacePiece>> SpaceView::pieces_for(const FrameContext& frame,
                                                                     const SpaceTables& tables, const Sphere& sphere,
                                                                     const Viewport& main) {
    // While most of the curve is in view, all of it is cut into pieces. Those then serve every position of the camera.
    ViewTransform view = rounded_view(main.view);
    const bool cuts_whole_curve = sphere.radius * view.scale < 2 * std::max(view.size.width, view.size.height);
    std::optional<PerspectiveCamera> camera;
    if (cuts_whole_curve)
        view.centre = {};
    else
        camera = main.space.value().camera;
    const LineStyle style = frame.line_style();
    const auto build = [=](const std::vector<SpacePiece>* /*previous*/, const Cancellation& cancellation) {
        return space_pieces(tables, view, camera, style, cancellation);
    };
    return pieces_.get({tables.identity(), view, camera, style}, frame.deadline, build);
}

} // namespace epi
