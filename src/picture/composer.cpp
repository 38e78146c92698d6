#include "picture/composer.hpp"
#include "base/limits.hpp"
#include "picture/line_sets.hpp"
#include "series/reference.hpp"

#include <algorithm>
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

LineSet lines_of(const std::vector<Stroke>& strokes, const View& view) {
    LineSetBuilder builder(view);
    if (!strokes.empty()) {
        const SourceTrace trace(strokes);
        builder.add_curve(trace, trace.pen(), 1);
    }
    return builder.finish();
}

} // namespace

/// What the steps of one composition share.
struct Composer::Job {
    const std::shared_ptr<const Model>& model;
    const Scene& scene;
    const Moment& moment;
    const Framing& framing;
    Palette palette;
    Area area;
    View view;
    std::size_t count = 0;
    std::shared_ptr<const Series> series;
    std::shared_ptr<const SeriesTraces> traces;
    std::shared_ptr<const SeriesTraces> target;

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
    [[nodiscard]] ChainDraw chain_of(const std::shared_ptr<const Series>& terms, std::size_t kept) const {
        return {terms, kept, moment.time, ink(Layer::circles), ink(Layer::chain), ink(Layer::tip)};
    }
};

View resting_view(const Model& model, const Scene& scene, Size size) {
    const Box bounds = framed_bounds(model, scene);
    return {scene.camera.centre.value_or(bounds.centre()),
            scene.camera.span ? size.height / *scene.camera.span : fitted_scale(bounds, size), size};
}

void Composer::trace(Job& job) {
    const Model& model = *job.model;
    const Smoothing smoothing = job.scene.smoothing;
    const SeriesKey key(Identity(job.model), job.count, smoothing);
    const auto damped = [&](auto& memo, const std::shared_ptr<const Series>& series) {
        return smoothing == Smoothing::none ? series
                                            : memo.get(key, [&] { return smoothed(*series, job.count, smoothing); });
    };
    const auto own = damped(smoothed_, model.series);
    job.series = model.target
                     ? *blended_.get({key, job.moment.blend},
                                     [&] { return kept_series(model, job.count, smoothing, job.moment.blend); })
                     : own;
    if (!job.draws_curve() && job.moment.follow == 0) return;

    const Patience patience = model.target ? Patience::wait : job.framing.patience;
    job.traces = curve_.traces(own, job.count, job.view.scale, patience);
    if (model.target)
        job.target = target_.traces(damped(smoothed_target_, model.target), job.count, job.view.scale, patience);
    if (curve_.settled()) return;
    settled_ = false;
    if (job.moment.follow == 0 || !job.traces) return;
    // The camera must stay on the chain's tip, so the chain waits for the trace.
    job.series = job.traces->series();
    job.count = job.traces->count();
    job.view.scale = std::min(job.view.scale, 4 * CurveLines::scale_served(*job.traces));
}

void Composer::aim(Job& job) const {
    const double follow = job.moment.follow;
    if (follow == 0) return;
    const double time = job.moment.time - std::floor(job.moment.time);
    const std::size_t joint = job.scene.camera.joint;
    Point followed;
    if (!job.traces || (joint != automatic_count && joint < job.count))
        followed = evaluate(job.series->curves.front().first(std::min(joint - 1, job.count - 1) + 1), time);
    else
        followed = job.target ? BlendedTrace((*job.traces)[0], (*job.target)[0], job.moment.blend).at(time)
                              : (*job.traces)[0].at(time);
    // Dividing by the zoom makes the joint drift evenly to the middle of the screen while the camera dives.
    const double slack = (1 - follow) / std::pow(std::max(1.0, job.moment.zoom), std::min(1.0, 10 * follow));
    job.view.centre = followed + (job.view.centre - followed) * slack;
}

void Composer::add_source(const Job& job, Pane& pane) {
    const Ink ink = job.ink(Layer::source);
    if (!ink.colour.visible()) return;
    const std::pair key(Identity(job.model), rounded_view(job.view));
    const auto lines =
        source_.get(key, job.framing.patience, [model = job.model, view = key.second](const auto& /*previous*/) {
            LineSetBuilder dots(view);
            for (const Point dot : model->dots) dots.add_line(dot, dot);
            return SourceLines{lines_of(model->dots.empty() ? model->strokes : std::vector<Stroke>{}, view),
                               lines_of(model->backdrop, view), dots.finish()};
        });
    settled_ = settled_ && source_.holds(key);
    if (!lines) return;
    const double crowding = std::clamp(std::sqrt(100.0 / static_cast<double>(job.model->dots.size() + 1)), 0.35, 1.0);
    pane.lines.push_back({{lines, &lines->strokes}, ink, false});
    pane.lines.push_back({{lines, &lines->backdrop}, {ink.colour.faded(3.5), ink.width}, false});
    pane.lines.push_back(
        {{lines, &lines->dots}, {ink.colour.faded(6), std::max(ink.width, 11 * job.palette.pixel * crowding)}, false});
}

void Composer::add_curves(const Job& job, const std::shared_ptr<const LineSet>& lines, Pane& pane) const {
    if (!lines) return;
    const Look& look = job.scene.look;
    const double finished = job.moment.finished;
    pane.lines.push_back({lines, job.ink(Layer::series), job.palette.own_colours[index_of(Layer::series)]});
    pane.lines.push_back({lines, job.ink(Layer::trail), job.palette.own_colours[index_of(Layer::trail)],
                          TrailWindow{job.moment.time, std::lerp(look.trail, std::max(look.trail, 1.0), finished),
                                      look.fade * (1 - finished)}});
}

void Composer::add_chains(const Job& job, Pane& pane) {
    chain_ = job.chain_of(job.series, job.count);
    chain_.highlighted = job.framing.highlighted;
    chain_.highlight = Colour::hex(job.palette.paper ? 0xe0262d : 0xffe9a8);
    chain_.fleeting = job.model->target != nullptr;
    if (!chain_.circles.colour.visible() && !chain_.links.colour.visible() && !chain_.tip.colour.visible()) return;
    if (job.model->operands) pane.chains.push_back(job.chain_of(job.model->operands, job.count));
    if (!job.scene.look.two_chains) {
        pane.chains.push_back(chain_);
        return;
    }
    const auto& two = two_chains_.get({Identity(job.series), job.count}, [&] {
        return TwoChains(job.series->curves.front(), job.count, job.model->bounds);
    });
    pane.chains.push_back(job.chain_of(two->series(), whole_count));
    pane.chains.back().tip.width *= 0.6;
    const TwoChains::Tips tips = two->tips(job.moment.time);
    LineSetBuilder guides(job.view);
    guides.add_line(tips.x, tips.pen);
    guides.add_line(tips.y, tips.pen);
    pane.lines.push_back({shared(guides), {chain_.links.colour.faded(0.45), 0.8 * chain_.links.width}});
    LineSetBuilder pen(job.view);
    pen.add_line(tips.pen, tips.pen);
    pane.lines.push_back({shared(pen), chain_.tip});
}

Pane Composer::spectrum_pane(const Job& job, const Area& area) {
    spectrum_ = spectra_.get({Identity(job.series), job.count, area.size, job.palette.pixel}, [&] {
        const auto kept = job.series->curves.front().first(job.count);
        const std::span<const Term> whole = job.model->series->curves.front().terms;
        return Spectrum(*job.model, kept,
                        whole.subspan(job.model->target ? whole.size() : std::min(whole.size(), kept.size())),
                        area.size, job.palette);
    });
    return spectrum_->pane(area, job.palette, job.moment.opacity[index_of(Layer::spectrum)]);
}

Pane Composer::inset_pane(const Job& job) {
    const int side = std::min(job.area.size.width, job.area.size.height) / 4;
    const int margin = side / 12;
    const Area area{job.area.left + job.area.size.width - side - margin,
                    job.area.top + job.area.size.height - side - margin,
                    {side, side}};
    Pane pane{area, {job.model->bounds.centre(), fitted_scale(job.model->bounds, area.size), area.size}};
    const auto traces = overview_.traces(job.series, job.count, pane.view.scale, job.framing.patience);
    if (const auto lines =
            traces ? overview_.lines(traces, nullptr, 0, pane.view, job.style(), job.framing.patience) : nullptr)
        pane.lines.push_back({lines, {job.palette[Layer::trail].colour.faded(0.7), 1.2 * job.palette.pixel}});
    settled_ = settled_ && overview_.settled();
    LineSetBuilder marker(pane.view);
    marker.add_line(job.view.centre, job.view.centre);
    pane.lines.push_back({shared(marker), {job.palette[Layer::tip].colour, 8 * job.palette.pixel}});
    inset_area_ = area;
    return pane;
}

Picture Composer::compose(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment,
                          const Framing& framing) {
    const Area whole = framing.area.value_or(Area{0, 0, framing.size});
    Job job{model, scene, moment, framing, Palette(scene, *model, whole.size), whole};
    const int strip = job.palette.shows(Layer::spectrum) ? static_cast<int>(spectrum_share * whole.size.height) : 0;
    job.area.size.height -= strip;
    job.count = moment.terms;
    job.view = resting_view(*model, scene, job.area.size);
    job.view.centre = {moment.x.value_or(job.view.centre.real()), moment.y.value_or(job.view.centre.imag())};
    const double fitted = fitted_scale(model->bounds, job.area.size);
    job.view.scale =
        std::clamp(job.view.scale * moment.zoom, 1e-9 * fitted, std::min(1e303, 100 * limits::zoom * fitted));
    settled_ = true;
    trace(job);
    aim(job);

    Pane pane{job.area, job.view};
    add_source(job, pane);
    if (job.draws_curve() && job.traces) {
        add_curves(job, curve_.lines(job.traces, job.target, moment.blend, job.view, job.style(), framing.patience),
                   pane);
        settled_ = settled_ && curve_.settled();
    }
    if (job.draws_curve() && model->operands) {
        const auto traces = operands_.traces(model->operands, job.count, job.view.scale, Patience::wait);
        add_curves(job, operands_.lines(traces, nullptr, 0, job.view, job.style(), Patience::wait), pane);
    }
    add_chains(job, pane);

    Picture picture{framing.size, job.palette.background, {std::move(pane)}};
    spectrum_area_ = inset_area_ = std::nullopt;
    if (strip > 0)
        picture.panes.push_back(spectrum_pane(
            job,
            spectrum_area_.emplace(Area{whole.left, whole.top + job.area.size.height, {whole.size.width, strip}})));
    if (framing.inset && job.view.scale > 3 * fitted && std::min(job.area.size.width, job.area.size.height) > 200)
        picture.panes.push_back(inset_pane(job));
    return picture;
}

} // namespace epi
