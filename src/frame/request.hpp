#pragma once

#include "base/limits.hpp"
#include "frame/composer.hpp"
#include "frame/line_sets.hpp"
#include "series/synthesis.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

inline std::shared_ptr<const LineSet> shared(LineSetBuilder& builder) {
    return std::make_shared<const LineSet>(builder.finish());
}

inline bool shows_wave(const Scene& scene, const Model& model) {
    return scene.look.wave || model.of_time;
}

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
    [[nodiscard]] LineStyle style() const {
        // A series of N terms takes 2 / N of its period from one overshoot to the other, and twice that when smoothed.
        const double crossing = (scene.smoothing == Smoothing::none ? 1.0 : 2.0) / static_cast<double>(moment.terms);
        const bool lifts = model->jumps_back && !scene.look.show_jumps && model->dots.empty();
        return {palette.ground, scene.look.show_travel, lifts ? std::min(crossing, 0.125) : 0};
    }
    [[nodiscard]] TrailWindow trail_window() const {
        const Look& look = scene.look;
        return {moment.time, std::lerp(look.trail, std::max(look.trail, 1.0), moment.finished),
                look.fade * (1 - moment.finished)};
    }
    [[nodiscard]] ChainDraw chain_of(const std::shared_ptr<const Series>& series, std::size_t count) const {
        return {series, count, moment.time, ink(Layer::circles), ink(Layer::chain), ink(Layer::tip)};
    }

    /// Before any following.
    [[nodiscard]] View view(Size size) const {
        View view = resting_view(*model, scene, size);
        view.centre = {moment.x.value_or(view.centre.real()), moment.y.value_or(view.centre.imag())};
        const double fitted = fitted_scale(model->bounds, size);
        view.scale = std::clamp(view.scale * moment.zoom, 1e-9 * fitted, std::min(1e303, 4 * limits::zoom * fitted));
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
        pane.lines.push_back(
            {lines.set, ink(Layer::series), palette.own_colours[index_of(Layer::series)], {}, lines.blend});
        pane.lines.push_back(
            {lines.set, ink(Layer::trail), palette.own_colours[index_of(Layer::trail)], trail_window(), lines.blend});
    }
};

} // namespace epi
