#include "frame/composer.hpp"
#include "base/limits.hpp"
#include "frame/line_sets.hpp"
#include "series/synthesis.hpp"
#include "trail/source_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

constexpr double spectrum_share = 0.26;

Box framed_bounds(const Model& model, const Scene& scene) {
    return scene.look.two_chains ? TwoChains::bounds_around(model.bounds) : model.bounds;
}

std::shared_ptr<const LineSet> shared(LineSetBuilder& builder) {
    return std::make_shared<const LineSet>(builder.finish());
}

LineSet lines_of(std::span<const Stroke> strokes, const View& view, const Progress& progress) {
    LineSetBuilder builder(view);
    if (!strokes.empty()) {
        const SourceCurve curve(strokes);
        builder.add_curves(std::array{LineSetBuilder::Inked{&curve, curve.pen()}}, progress);
    }
    return builder.finish();
}

auto key_of(const ChainDraw& chain) {
    return std::tuple(Identity(chain.series), Identity(chain.target), chain.count, chain.target ? chain.blend : 0);
}

/// A camera that follows must stay on the chain's tip, so the chain and the zoom wait for a stale trail.
void hold_back(const Trail& trail, ChainDraw& chain, View& view) {
    chain.series = trail.tables->plan().series;
    chain.target = trail.target ? trail.target->plan().series : nullptr;
    chain.count = std::min(trail.tables->plan().count, chain.series->longest());
    view.scale = std::min(view.scale, 4 * trail.scale_served());
}

} // namespace

/// The arguments of one composition.
struct Composer::Request {
    const std::shared_ptr<const Model>& model;
    const Scene& scene;
    const Moment& moment;
    const Palette palette;
    Deadline& deadline;

    [[nodiscard]] Ink ink(Layer layer) const {
        const double left = layer == Layer::trail || layer == Layer::spectrum ||
                                    (layer == Layer::series && !palette.shows(Layer::trail))
                                ? 1
                                : 1 - moment.finished;
        return {palette[layer].colour.faded(palette.shows(layer) ? left * moment.opacity.at(index_of(layer)) : 0),
                palette[layer].width};
    }
    [[nodiscard]] bool draws_curve() const { return palette.shows(Layer::series) || palette.shows(Layer::trail); }
    [[nodiscard]] LineStyle style() const { return {palette.ground, scene.look.show_travel}; }
    [[nodiscard]] ChainDraw chain_of(const std::shared_ptr<const Series>& series, std::size_t count) const {
        return {series, count, moment.time, ink(Layer::circles), ink(Layer::chain), ink(Layer::tip)};
    }

    /// Before any following.
    [[nodiscard]] View view(Size size) const {
        View view = resting_view(*model, scene, size);
        view.centre = {moment.x.value_or(view.centre.real()), moment.y.value_or(view.centre.imag())};
        const double fitted = fitted_scale(model->bounds, size);
        view.scale = std::clamp(view.scale * moment.zoom, 1e-9 * fitted, std::min(1e303, 100 * limits::zoom * fitted));
        return view;
    }

    [[nodiscard]] Point followed_centre(const ChainDraw& chain, const Trail& trail, Point resting) const {
        const std::size_t joint = scene.camera.joint == automatic_count ? chain.count : scene.camera.joint;
        const BlendedTerms terms = chain.terms_of(0);
        const Point followed = trail.tables && joint >= chain.count
                                   ? trail.at(moment.time - std::floor(moment.time), moment.blend)
                                   : sum_at(terms.part(0, std::min(joint, terms.terms.size())), moment.time);
        // Dividing by the zoom makes the joint drift evenly to the middle of the screen while the camera dives.
        const double slack =
            (1 - moment.follow) / std::pow(std::max(1.0, moment.zoom), std::min(1.0, 10 * moment.follow));
        return followed + (resting - followed) * slack;
    }

    /// The whole curve, and its trail.
    void add_curves(TrailCache& cache, const Trail& trail, Pane& pane) const {
        if (!draws_curve()) return;
        const LineDraw lines = cache.lines(trail, moment.blend, pane.view, style(), deadline);
        if (!lines.set) return;
        const Look& look = scene.look;
        const TrailWindow window{moment.time, std::lerp(look.trail, std::max(look.trail, 1.0), moment.finished),
                                 look.fade * (1 - moment.finished)};
        pane.lines.push_back(
            {lines.set, ink(Layer::series), palette.own_colours[index_of(Layer::series)], {}, lines.blend});
        pane.lines.push_back(
            {lines.set, ink(Layer::trail), palette.own_colours[index_of(Layer::trail)], window, lines.blend});
    }
};

View resting_view(const Model& model, const Scene& scene, Size size) {
    const Box bounds = framed_bounds(model, scene);
    return {scene.camera.centre.value_or(bounds.centre()),
            scene.camera.span ? size.height / *scene.camera.span : fitted_scale(bounds, size), size};
}

ChainDraw Composer::smoothed_chain(const Request& request) {
    ChainDraw chain = request.chain_of(request.model->series, request.moment.terms);
    chain.target = request.model->target;
    chain.blend = request.moment.blend;
    const Smoothing smoothing = request.scene.smoothing;
    if (smoothing == Smoothing::none) return chain;
    const auto damped =
        smoothed_.get({Identity(request.model), chain.count, smoothing}, request.deadline,
                      [chain, smoothing](const ChainDraw* /*previous*/, const Progress& /*progress*/) {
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

void Composer::add_source(const Request& request, Pane& pane) {
    const Ink ink = request.ink(Layer::source);
    if (!ink.colour.visible()) return;
    const View view = rounded_view(pane.view);
    const auto lines =
        source_.get({Identity(request.model), view}, request.deadline,
                    [model = request.model, view](const SourceLines* /*previous*/, const Progress& progress) {
                        LineSetBuilder dots(view);
                        for (const Point dot : model->dots) dots.add_line(dot, dot);
                        const auto strokes =
                            model->dots.empty() ? std::span(model->strokes) : std::span<const Stroke>();
                        return SourceLines{lines_of(strokes, view, progress), lines_of(model->backdrop, view, progress),
                                           dots.finish()};
                    });
    if (!lines) return;
    const double crowding =
        std::clamp(std::sqrt(100.0 / static_cast<double>(request.model->dots.size() + 1)), 0.35, 1.0);
    pane.lines.push_back({{lines, &lines->strokes}, ink, false});
    pane.lines.push_back({{lines, &lines->backdrop}, {ink.colour.faded(3.5), ink.width}, false});
    pane.lines.push_back({{lines, &lines->dots},
                          {ink.colour.faded(6), std::max(ink.width, 11 * request.palette.pixel * crowding)},
                          false});
}

void Composer::add_two_chains(const Request& request, const ChainDraw& chain, Pane& pane) {
    const auto two = two_chains_.get(
        key_of(chain), request.deadline,
        [chain, bounds = request.model->bounds](const TwoChains* /*previous*/, const Progress& /*progress*/) {
            return TwoChains(chain.blended().series->curves.front(), chain.count, bounds);
        });
    if (!two) return;
    pane.chains.push_back(request.chain_of(two->series(), whole_count));
    pane.chains.back().tip.width *= 0.6;
    const TwoChains::Tips tips = two->tips(chain.time);
    LineSetBuilder guides(pane.view);
    guides.add_line(tips.x, tips.pen);
    guides.add_line(tips.y, tips.pen);
    pane.lines.push_back({shared(guides), {chain.links.colour.faded(0.45), 0.8 * chain.links.width}});
    LineSetBuilder pen(pane.view);
    pen.add_line(tips.pen, tips.pen);
    pane.lines.push_back({shared(pen), chain.tip});
}

std::shared_ptr<const Spectrum> Composer::spectrum_of(const Request& request, const ChainDraw& chain, Size size) {
    return spectrum_.get({key_of(chain), size, request.palette.pixel}, request.deadline,
                         [chain, size, model = request.model, palette = request.palette](const Spectrum* /*previous*/,
                                                                                         const Progress& /*progress*/) {
                             const auto series = chain.blended().series;
                             const auto kept = series->curves.front().first(chain.count);
                             const std::span<const Term> whole = model->series->curves.front().terms;
                             return Spectrum(
                                 *model, kept,
                                 whole.subspan(model->target ? whole.size() : std::min(whole.size(), kept.size())),
                                 size, palette);
                         });
}

Pane Composer::inset_pane(const Request& request, const ChainDraw& chain, const Pane& main) {
    const Area& whole = main.area;
    const Palette& palette = request.palette;
    const int side = std::min(whole.size.width, whole.size.height) / 4;
    const int margin = side / 12;
    const Area area{
        whole.left + whole.size.width - side - margin, whole.top + whole.size.height - side - margin, {side, side}};
    Pane pane{area, {request.model->bounds.centre(), fitted_scale(request.model->bounds, area.size), area.size}};
    LineDraw lines = overview_.lines(overview_.trail(chain, pane.view.scale, request.deadline), chain.blend, pane.view,
                                     request.style(), request.deadline);
    lines.ink = {palette[Layer::trail].colour.faded(0.7), 1.2 * palette.pixel};
    if (lines.set) pane.lines.push_back(std::move(lines));
    LineSetBuilder marker(pane.view);
    marker.add_line(main.view.centre, main.view.centre);
    pane.lines.push_back({shared(marker), {palette[Layer::tip].colour, 8 * palette.pixel}});
    return pane;
}

Composition Composer::compose(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment,
                              const Framing& framing, Deadline& deadline) {
    const Area whole = framing.area.value_or(Area{0, 0, framing.size});
    const Request request{model, scene, moment, Palette(scene, *model, whole.size), deadline};
    const Palette& palette = request.palette;
    const int strip = palette.shows(Layer::spectrum) ? static_cast<int>(spectrum_share * whole.size.height) : 0;
    const Size size{whole.size.width, whole.size.height - strip};
    Pane pane{{whole.left, whole.top, size}, request.view(size)};

    ChainDraw chain = smoothed_chain(request);
    chain.highlighted = framing.highlighted;
    chain.highlight = Colour::hex(palette.paper ? 0xe0262d : 0xffe9a8);
    const bool follows = moment.follow != 0;
    const Trail trail = request.draws_curve() || follows ? trail_.trail(chain, pane.view.scale, deadline) : Trail{};
    if (follows && trail.stale && trail.tables) hold_back(trail, chain, pane.view);
    if (follows) pane.view.centre = request.followed_centre(chain, trail, pane.view.centre);

    add_source(request, pane);
    request.add_curves(trail_, trail, pane);
    const ChainDraw operands = request.chain_of(model->operands, chain.count);
    if (operands.series && request.draws_curve())
        request.add_curves(operands_, operands_.trail(operands, pane.view.scale, deadline), pane);
    if (chain.circles.colour.visible() || chain.links.colour.visible() || chain.tip.colour.visible()) {
        if (operands.series) pane.chains.push_back(operands);
        if (scene.look.two_chains)
            add_two_chains(request, chain, pane);
        else
            pane.chains.push_back(chain);
    }

    Composition made{{framing.size, palette.background, {pane}}, chain};
    if (strip > 0) made.spectrum = spectrum_of(request, chain, {size.width, strip});
    if (made.spectrum) {
        made.spectrum_area = Area{whole.left, whole.top + size.height, {size.width, strip}};
        made.list.panes.push_back(
            made.spectrum->pane(*made.spectrum_area, palette, moment.opacity[index_of(Layer::spectrum)]));
    }
    if (framing.inset && pane.view.scale > 3 * fitted_scale(model->bounds, size) &&
        std::min(size.width, size.height) > 200)
        made.inset_area = made.list.panes.emplace_back(inset_pane(request, chain, pane)).area;
    return made;
}

} // namespace epi
