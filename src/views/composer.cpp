#include "views/composer.hpp"
#include "trail/source_curve.hpp"
#include "views/request.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

constexpr double spectrum_share = 0.26;

Box framed_bounds(const Model& model, const Scene& scene, Size size) {
    if (shows_wave(scene, model)) return WaveLayout(model, size).bounds;
    return scene.look.two_chains && !model.space ? TwoChains::bounds_around(model.bounds) : model.bounds;
}

LineSet lines_of(std::span<const Stroke> strokes, const ViewTransform& view, const Cancellation& cancellation) {
    LineSetBuilder builder(view);
    if (!strokes.empty()) {
        const SourceCurve curve(strokes);
        builder.add_curves(std::array{LineSetBuilder::Inked{&curve, curve.pen()}}, cancellation);
    }
    return builder.finish();
}

auto key_of(const ChainDraw& chain) {
    return std::tuple(Identity(chain.series), Identity(chain.target), chain.count, chain.target ? chain.blend : 0);
}

/// A camera that follows must stay on the chain's tip, so the chain and the zoom wait for a stale trail.
void hold_back(const Trail& trail, ChainDraw& chain, ViewTransform& view) {
    chain.series = trail.tables->plan().series;
    chain.target = trail.target ? trail.target->plan().series : nullptr;
    chain.count = std::min(trail.tables->plan().count, chain.series->longest());
    view.scale = std::min(view.scale, 4 * trail.scale_served());
}

} // namespace

ViewTransform resting_view(const Model& model, const Scene& scene, Size size) {
    const Box bounds = framed_bounds(model, scene, size);
    return {scene.camera.centre.value_or(bounds.centre()),
            scene.camera.span ? size.height / *scene.camera.span : fitted_scale(bounds, size), size};
}

ChainDraw Composer::smoothed_chain(const Request& request, const std::shared_ptr<const Series>& whole,
                                   Smoothed& cache) {
    ChainDraw chain = request.chain_of(whole, request.moment.terms);
    chain.target = request.model->target;
    chain.blend = request.moment.blend;
    const Smoothing smoothing = request.scene.smoothing;
    if (smoothing == Smoothing::none) return chain;
    const auto damped =
        cache.get({Identity(request.model), chain.count, smoothing}, request.deadline,
                  [chain, smoothing](const ChainDraw* /*previous*/, const Cancellation& /*cancellation*/) {
                      ChainDraw made = chain;
                      for (auto* series : {&made.series, &made.target})
                          if (*series)
                              *series = std::make_shared<const Series>(smoothed(**series, chain.count, smoothing));
                      return made;
                  });
    if (damped)
        std::tie(chain.series, chain.target, chain.count) = std::tie(damped->series, damped->target, damped->count);
    return chain;
}

void Composer::add_source(const Request& request, Viewport& viewport) {
    const Ink ink = request.ink(Layer::source);
    if (!ink.colour.visible()) return;
    const ViewTransform view = rounded_view(viewport.view);
    const auto lines =
        source_.get({Identity(request.model), view}, request.deadline,
                    [model = request.model, view](const SourceLines* /*previous*/, const Cancellation& cancellation) {
                        LineSetBuilder dots(view);
                        for (const Point dot : model->dots) dots.add_line(dot, dot);
                        const auto strokes =
                            model->dots.empty() ? std::span(model->strokes) : std::span<const Stroke>();
                        return SourceLines{lines_of(strokes, view, cancellation),
                                           lines_of(model->backdrop, view, cancellation), dots.finish()};
                    });
    if (!lines) return;
    const double crowding =
        std::clamp(std::sqrt(100.0 / static_cast<double>(request.model->dots.size() + 1)), 0.35, 1.0);
    viewport.lines.push_back({{lines, &lines->strokes}, ink, false});
    viewport.lines.push_back({{lines, &lines->backdrop}, {ink.colour.faded(3.5), ink.width}, false});
    viewport.lines.push_back({{lines, &lines->dots},
                              {ink.colour.faded(6), std::max(ink.width, 11 * request.palette.pixel * crowding)},
                              false});
}

void Composer::add_fill(const Request& request, Viewport& viewport) {
    if (!request.fills()) return;
    const Palette& palette = request.palette;
    FillDraw& draw =
        viewport.fill.emplace(FillDraw{nullptr, std::min(request.moment.time, 1.0), request.fill_opacity()});
    if (draw.opacity <= 0) return;
    const auto plan =
        fill_plan_.get(Identity(request.model), request.deadline,
                       [model = request.model](const FillPlan* /*previous*/, const Cancellation& cancellation) {
                           return FillPlan(*model, cancellation);
                       });
    if (!plan) return;
    const FillInk ink{palette[Layer::fill].colour, palette.ground, palette.own_colours[index_of(Layer::fill)]};
    draw.image =
        fill_.get({Identity(plan), viewport.view, ink}, request.deadline,
                  [plan, view = viewport.view, ink](const FillImage* /*previous*/, const Cancellation& cancellation) {
                      return paint_fill(*plan, view, ink, cancellation);
                  });
}

void Composer::add_two_chains(const Request& request, const ChainDraw& chain, Viewport& viewport) {
    const auto two = two_chains_.get(
        key_of(chain), request.deadline,
        [chain, bounds = request.model->bounds](const TwoChains* /*previous*/, const Cancellation& /*cancellation*/) {
            return TwoChains(chain.blended().series->curves.front(), chain.count, bounds);
        });
    if (!two) return;
    viewport.chains.push_back(request.chain_of(two->series(), whole_count));
    viewport.chains.back().tip.width *= 0.6;
    const TwoChains::Tips tips = two->tips(chain.time);
    LineSetBuilder guides(viewport.view);
    guides.add_line(tips.x, tips.pen);
    guides.add_line(tips.y, tips.pen);
    viewport.lines.push_back({shared(guides), {chain.links.colour.faded(0.45), 0.8 * chain.links.width}});
    LineSetBuilder pen(viewport.view);
    pen.add_line(tips.pen, tips.pen);
    viewport.lines.push_back({.set = shared(pen), .ink = chain.tip, .pass = Pass::ink});
}

void Composer::add_wave(const Request& request, const ChainDraw& chain, const Trail& trail, Viewport& viewport) {
    if (!trail.tables) return;
    const Model& model = *request.model;
    const WaveLayout layout(model, viewport.view.size);
    const double tolerance = 0.12 / rounded_view(viewport.view).scale;
    const double blend = trail.target ? chain.blend : 0;
    const auto pieces = wave_.get({Identity(trail.tables), Identity(trail.target), blend, tolerance}, request.deadline,
                                  [=](const std::vector<Piece>* /*previous*/, const Cancellation& cancellation) {
                                      return wave_pieces(trail, blend, tolerance, cancellation);
                                  });
    if (!pieces) return;
    const auto add = [&](std::span<const Piece> graph, Layer layer, double emphasis) {
        const Ink ink = request.ink(layer);
        const bool timed = layer == Layer::trail;
        if (!ink.colour.visible() && !(timed && request.palette.shows(Layer::glow))) return;
        LineSetBuilder lines(viewport.view);
        const TrailWindow window = add_graph(lines, graph, layout, request.trail_window(), timed);
        if (timed)
            request.add_trail({.set = shared(lines), .trail = window}, 2 * layout.width, viewport);
        else
            viewport.lines.push_back({shared(lines), {ink.colour.faded(emphasis), ink.width}});
    };
    add(wave_pieces(model.course), Layer::source, request.palette.paper ? 1 : 2);
    if (request.scene.look.layers || model.course.empty()) add(*pieces, Layer::series, 1);
    add(*pieces, Layer::trail, 1);

    const Point tip = trail.at(chain.time - std::floor(chain.time), blend);
    const Point pen(layout.start, tip.imag());
    LineSetBuilder level(viewport.view);
    level.add_line(tip, pen);
    viewport.lines.push_back({shared(level), {chain.links.colour.faded(0.45), 0.8 * chain.links.width}});
    LineSetBuilder dot(viewport.view);
    dot.add_line(pen, pen);
    viewport.lines.push_back({.set = shared(dot), .ink = chain.tip, .pass = Pass::ink});
}

std::shared_ptr<const Spectrum> Composer::spectrum_of(const Request& request, const ChainDraw& chain, Size size) {
    return spectrum_.get(
        {key_of(chain), size, request.palette.pixel}, request.deadline,
        [chain, size, model = request.model, palette = request.palette](const Spectrum* /*previous*/,
                                                                        const Cancellation& /*cancellation*/) {
            const auto series = chain.blended().series;
            const auto kept = series->curves.front().first(chain.count);
            const std::span<const Term> whole = model->series->curves.front().terms;
            return Spectrum(*model, kept,
                            whole.subspan(model->target ? whole.size() : std::min(whole.size(), kept.size())), size,
                            palette);
        });
}

void Composer::add_plane(const Request& request, ChainDraw& chain, Viewport& viewport) {
    const auto& [model, scene, moment, palette, deadline] = request;
    const bool follows = moment.follow != 0;
    const bool waves = shows_wave(scene, *model);
    const Trail trail =
        request.draws_curve() || follows || waves ? trail_.trail(chain, viewport.view.scale, deadline) : Trail{};
    if (follows && trail.stale && trail.tables) hold_back(trail, chain, viewport.view);
    if (follows) viewport.view.centre = request.followed_centre(chain, trail, viewport.view.centre);

    add_fill(request, viewport);
    add_source(request, viewport);
    if (waves)
        add_wave(request, chain, trail, viewport);
    else
        request.add_curves(trail_, trail, viewport);
    const ChainDraw operands = request.chain_of(model->operands, chain.count);
    if (operands.series && request.draws_curve())
        request.add_curves(operands_, operands_.trail(operands, viewport.view.scale, deadline), viewport);
    if (chain.visible()) {
        if (operands.series) viewport.chains.push_back(operands);
        if (scene.look.two_chains && !waves)
            add_two_chains(request, chain, viewport);
        else
            viewport.chains.push_back(chain);
    }
}

Composition Composer::compose(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment,
                              const Framing& framing, Deadline& deadline) {
    const Area whole = framing.area.value_or(Area{0, 0, framing.size});
    const Request request{model, scene, moment, Palette(scene, *model, whole.size), deadline};
    const Palette& palette = request.palette;
    const int strip = palette.shows(Layer::spectrum) ? static_cast<int>(spectrum_share * whole.size.height) : 0;
    const Size size{whole.size.width, whole.size.height - strip};
    Viewport viewport{{whole.left, whole.top, size}, request.view(size)};

    ChainDraw chain = smoothed_chain(request, model->series, smoothed_);
    chain.highlighted = framing.highlighted;
    chain.highlight = Colour::hex(palette.paper ? 0xe0262d : 0xffe9a8);
    if (model->space)
        add_space(request, *model->space, chain, viewport);
    else if (!model->blank)
        add_plane(request, chain, viewport);

    Composition made{{framing.size, palette.background, {viewport}}, chain};
    if (strip > 0) made.spectrum = spectrum_of(request, chain, {size.width, strip});
    if (made.spectrum) {
        made.spectrum_area = Area{whole.left, whole.top + size.height, {size.width, strip}};
        made.list.viewports.push_back(
            made.spectrum->viewport(*made.spectrum_area, palette, moment.opacity[index_of(Layer::spectrum)]));
    }
    const double resting_scale = resting_view(*model, scene, size).scale;
    const bool zoomed_in = viewport.view.scale > 3 * fitted_scale(model->bounds, size);
    if ((scene.look.inset || (framing.inset && zoomed_in)) && std::min(size.width, size.height) > 120 &&
        !model->space && !model->blank) {
        Viewport inset = zoomed_in ? overview_pane(request, chain, viewport)
                                   : magnifier_pane(request, chain, made.list.viewports.front());
        made.list.viewports.push_back(std::move(inset));
    }
    if (auto caption = captions_.viewport(caption_text(scene, *model, moment, resting_scale), viewport.area, palette))
        made.list.viewports.push_back(std::move(*caption));
    return made;
}

} // namespace epi
