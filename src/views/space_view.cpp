#include "views/space_view.hpp"

#include "views/camera.hpp"
#include "views/line_sets.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Without tables, even the tip is summed from the terms.
Point3 followed_joint(const FrameContext& frame, const SpaceDraw& draw, const TrailTables& tables) {
    const std::size_t count = std::min(draw.count, frame.scene.camera.joint.value_or(draw.count));
    if (count == draw.count && tables.own) return SpaceTables(tables.own).at(0, frame.moment.time_in_period());
    return TruncatedSeries{.series = draw.series, .count = count}.joint(0, draw.time);
}

PenTable pen_of_chains(const SpaceSeries& series, const LineStyle& style) {
    PenTable table;
    for (std::size_t chain = 0; chain < series.chain_count(); ++chain) {
        const std::vector<PenSpan> pen = style.drawn_spans(series.pen(chain));
        add_pen(table, pen, pen, style.background);
    }
    return table;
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
    const TrailSource source =
        trail_.source(frame, coordinates, main.view.scale, {.lines = true, .tip = frame.moment.follow != 0});
    const TrailTables& tables = source.tables;
    const std::optional<SeriesCurves> curves = source.is_draft && tables.own ? std::nullopt : source.on_device;
    if (!curves && !tables.own) return;
    // The chain is drawn with the trail's terms, so that its tip stays on the trail while those are stale.
    SpaceDraw draw{.camera = {space.sphere.centre, space.sphere.radius, frame.moment.angles},
                   .series = SpaceSeries(curves ? curves->series : tables.own->plan().series),
                   .count = curves ? curves->count : tables.own->plan().count,
                   .time = frame.moment.time,
                   .style = coordinates.style,
                   .tapers = !frame.scene.look.line_width,
                   .background = frame.palette.background};
    draw.style.highlight = frame.highlight();
    if (frame.moment.follow != 0) {
        const Point followed = draw.camera.project(followed_joint(frame, draw, tables)).position;
        main.view.centre = followed_centre(frame.moment, followed, main.view.centre);
    }
    add_layers(frame, curves, tables, main.view, draw);
    main.space = std::make_shared<const SpaceDraw>(std::move(draw));
}

void SpaceView::add_layers(const FrameContext& frame, const std::optional<SeriesCurves>& curves,
                           const TrailTables& tables, const ViewTransform& exact_view, SpaceDraw& draw) {
    // While most of the curve is in view, all of it is cut into pieces. Those then serve every position of the camera.
    ViewTransform view = rounded_view(exact_view);
    const bool cuts_whole_curve = draw.camera.radius() * view.scale < 2 * std::max(view.size.width, view.size.height);
    std::optional<PerspectiveCamera> camera;
    if (cuts_whole_curve)
        view.centre = {};
    else
        camera = draw.camera;
    const LineStyle style = frame.line_style();

    if (curves) {
        const auto make_pen = [&] { return pen_of_chains(draw.series, style); };
        draw.cut = SpaceCut{.curves = *curves,
                            .pen = pen_.get({Identity(curves->series), style}, make_pen),
                            .sizes = trail_.sizes_of(*curves, view.scale),
                            .view = view,
                            .camera = camera};
        draw.layers = layers_.layers(frame, nullptr, exact_view);
        return;
    }
    const auto build = [own = tables.own, view, camera, style](const SpacePieces* /*previous*/,
                                                               const Cancellation& cancellation) {
        return space_pieces(SpaceTables(own), view, camera, style, cancellation);
    };
    if (const auto pieces = pieces_.get({Identity(tables.own), view, camera, style}, frame.deadline, build))
        draw.layers = layers_.layers(frame, pieces, exact_view);
}

} // namespace epi
