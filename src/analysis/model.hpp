#pragma once

#include "scene/scene.hpp"
#include "series/fft.hpp"
#include "series/space.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

namespace epi {

/// The part of a scene that takes time to compute. Equal recipes give equal models.
struct AnalysisSettings {
    explicit AnalysisSettings(const Scene& scene);
    bool operator==(const AnalysisSettings&) const = default;

    CurveSettings analysis;
    std::size_t least_samples = 0; ///< rises in a few large steps with N, so that most changes of N need no new model
    bool has_many_terms = false;   ///< and by number, so that none need be chosen
    std::optional<double> tolerance;
    bool chooses_each = false; ///< the tolerance gives each chain its own N
    Size size = default_size;  ///< at which the tolerance is meant
};

/// The scene with no more terms than are quick to find.
Scene coarse_scene(Scene scene);

/// What a curve in space has beyond the radii of its terms.
struct Space {
    std::shared_ptr<const Series> axes;
    std::vector<std::vector<Point3>> source; ///< its strokes, thinned to a few thousand points
    Point3 centre{};
    double radius = 1;
    double floor = 0;
    Point angles; ///< from which it is best seen
};

/// A scene's series, and what is shown with it.
struct Model {
    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target;   ///< of a morph: the same frequencies in the same order
    std::shared_ptr<const Series> operands; ///< of a convolution, placed beside the result
    std::optional<Space> space; ///< with it, the series is only that of the radii, and the bounds are the view's
    std::vector<Stroke> strokes;
    std::vector<Stroke> backdrop;
    Artwork artwork;
    std::vector<Point> dots;
    std::vector<Point> course; ///< the first curve's source, at even times; empty if it has none
    bool of_time = false;      ///< the source is a function, whose value is the tip's height
    bool jumps_back = false;   ///< from its end to its start, in no time
    bool of_film = false;      ///< it is one frame's
    bool blank = false;        ///< and that has no lines
    Box bounds;
    std::size_t default_terms = 1;
    bool resampled = false; ///< more terms can be had from more samples
    /// A formula's own angle at time 0, in turns. Its coefficients are shown as those of its own t.
    double start_angle = 0;
    std::optional<double> period_seconds;

    /// The number of terms that `wanted` stands for.
    [[nodiscard]] std::size_t count(std::size_t wanted) const {
        return std::min(wanted == automatic_count ? default_terms : wanted, series->longest());
    }
    [[nodiscard]] Point own_coefficient(const Term& term) const;
};

Model build_model(const AnalysisSettings& recipe, Fft& fft, Job& job);

/// Of a picture, along its tighter side.
constexpr double fitted_share = 0.84;
/// Pixels in one unit, when `bounds` fits a picture with a margin.
double fitted_scale(const Box& bounds, Size size);
/// Gives each chain its own N, where the recipe says so.
void cut_each_chain(const AnalysisSettings& recipe, Series& series, Model& model, Job& job);
/// The first `count` terms of each curve, smoothed.
Series smoothed(const Series& series, std::size_t count, Smoothing smoothing);
/// The model's terms as the scene keeps them: smoothed, and part of the way through a morph. In space, their axes.
std::shared_ptr<const Series> kept_series(const Model& model, std::size_t count, Smoothing smoothing, double blend);

} // namespace epi
