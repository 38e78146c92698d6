// The part of a scene from which its model is computed.
#pragma once

#include "scene/scene.hpp"

#include <optional>

namespace epi {

/// Equal settings give equal models, so this is the key by which models are cached. It leaves out whatever can change
/// without a new model: the camera, the time, and most changes of N and of the look.
struct AnalysisSettings {
    explicit AnalysisSettings(const Scene& scene);
    bool operator==(const AnalysisSettings&) const = default;

    CurveSettings curve;
    /// The fewest samples that give the scene's N. It rises in a few large steps as N does.
    std::size_t least_samples = 0;
    /// True if the scene asks for a large N by number, so that the search for a default N can be cut short.
    bool asks_for_many_terms = false;
    std::optional<double> tolerance; ///< In pixels.
    /// True if the tolerance gives each chain an N of its own.
    bool tolerance_is_per_chain = false;
    Size size = default_size; ///< The picture in which the tolerance is measured.
};

/// Returns the scene with no more terms, and no finer a tour, than are quick to compute. The window shows that first.
Scene coarse_scene(Scene scene);

} // namespace epi
