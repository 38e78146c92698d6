#pragma once

#include "views/composer.hpp"
#include "views/line_sets.hpp"

namespace epi {

inline std::shared_ptr<const LineSet> shared(LineSetBuilder& builder) {
    return std::make_shared<const LineSet>(builder.finish());
}

inline bool shows_wave(const Scene& scene, const Model& model) {
    return (scene.look.wave || model.of_time) && !model.space;
}

/// The arguments of one composition.
struct Composer::Request {
    const std::shared_ptr<const Model>& model;
    const Scene& scene;
    const Moment& moment;
    const Palette palette;
    Deadline& deadline;

    [[nodiscard]] Ink ink(Layer layer) const;
    [[nodiscard]] bool draws_curve() const {
        return palette.shows(Layer::series) || palette.shows(Layer::trail) || palette.shows(Layer::glow);
    }
    [[nodiscard]] bool fills() const {
        return palette.shows(Layer::fill) && !model->target && !model->space && !shows_wave(scene, *model);
    }
    [[nodiscard]] double fill_opacity() const;
    [[nodiscard]] LineStyle style() const;
    [[nodiscard]] TrailWindow trail_window() const;
    [[nodiscard]] ChainDraw chain_of(const std::shared_ptr<const Series>& series, std::size_t count) const;
    /// Before any following.
    [[nodiscard]] ViewTransform view(Size size) const;
    [[nodiscard]] Point followed_centre(const ChainDraw& chain, const Trail& trail, Point resting) const;
    /// As far as the camera follows.
    [[nodiscard]] Point drawn_towards(Point followed, Point resting) const;
    void add_space_lines(const Space& space, const std::vector<SpacePiece>& pieces, const ViewTransform& view,
                         SpaceDraw& draw) const;
    /// The whole curve, and its trail.
    void add_curves(TrailCache& cache, const Trail& trail, Viewport& viewport) const;
    /// Inks lines that have their window, and adds their glow. The pen goes about `speed` units in a period.
    void add_trail(LineDraw lines, double speed, Viewport& viewport) const;
};

} // namespace epi
