// A scene at one instant, and the terms that it keeps then.
#pragma once

#include "analysis/model.hpp"
#include "analysis/timeline.hpp"
#include "scene/scene.hpp"

#include <memory>
#include <variant>

namespace epi {

/// Which terms of a model are summed, and with what weights.
struct Truncation {
    std::size_t terms = 1; ///< The most that any chain keeps.
    Smoothing smoothing = Smoothing::none;
    double blend = 0; ///< How far a morph has gone. It is 0 for any other model.

    bool operator==(const Truncation&) const = default;
};

/// Everything that one frame is a function of, but for its size.
struct Snapshot {
    std::shared_ptr<const Model> model;
    Scene scene;
    Moment moment;

    [[nodiscard]] Truncation truncation() const {
        return {.terms = moment.terms, .smoothing = scene.smoothing, .blend = model->is<Morph>() ? moment.blend : 0};
    }
};

/// The scene at its own time. `model` was built from the scene.
Snapshot snapshot_of(const Scene& scene, std::shared_ptr<const Model> model);

/// A series of which only the first `count` terms of each chain count. Sharing the whole series saves copying millions
/// of terms.
struct TruncatedSeries {
    std::variant<std::shared_ptr<const Series>, SpaceSeries> series;
    std::size_t count = 0;

    /// Null in the plane.
    [[nodiscard]] const SpaceSeries* in_space() const { return std::get_if<SpaceSeries>(&series); }
    /// The joint after the first `terms` of a chain, or its tip if it keeps fewer. In the plane, z is 0.
    [[nodiscard]] Point3 joint(std::size_t chain, double time, std::size_t terms = SIZE_MAX) const;
    /// The series in the plane; or, in space, what radii_of() gives. Lists of terms show these.
    [[nodiscard]] std::shared_ptr<const Series> circles() const;
};

/// The model's terms, smoothed, and blended if it is a morph.
TruncatedSeries truncated_series(const Model& model, const Truncation& truncation);

inline TruncatedSeries truncated_series(const Snapshot& snapshot) {
    return truncated_series(*snapshot.model, snapshot.truncation());
}

/// Returns a copy of the first `count` terms of each chain, smoothed.
Series smoothed(const Series& series, std::size_t count, Smoothing smoothing);

} // namespace epi
