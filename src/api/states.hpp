// What the public Scene, Show and Series hold. The Renderer reads the first two and makes the third.
#pragma once

#include "analysis/snapshot.hpp"
#include "app/document.hpp"
#include "epicycles/scene.hpp"
#include "epicycles/series.hpp"
#include "epicycles/show.hpp"

namespace epicycles {

struct Scene::State {
    /// Returns a scene of `source`, with every setting at its default.
    static Scene scene_of(epi::Source source);
    /// Returns the scene that a scene file holds, or else a scene of the file. Throws UsageError for a show.
    static Scene scene_of_file(const epi::Source& file);
    /// Returns a copy of this state in which the source of `other` is the second curve.
    [[nodiscard]] State with_second_curve(epi::Combination combination, const State& other) const;
    /// Throws FileError if `output` is the scene file from which the second curve was taken.
    void refuse_to_overwrite_second_scene(const epi::Path& output) const;

    epi::Document document;
    /// The document knows the files of both sources, but only its own scene file.
    std::optional<epi::Path> second_scene_file;
};

struct Show::State {
    /// Throws if the show has no slide that could be read.
    [[nodiscard]] epi::Document document() const;

    epi::Show show;
    std::vector<epi::Path> files; ///< The show file and the scene files that the slides came from.
};

struct Series::State {
    epi::TruncatedSeries kept;
};

} // namespace epicycles
