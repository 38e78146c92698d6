#pragma once

#include "base/stopwatch.hpp"
#include "editor/notices.hpp"
#include "scene/scene.hpp"
#include "system/files.hpp"
#include "system/task.hpp"

#include <memory>
#include <optional>

namespace epi {

/// Keeps what was drawn or edited, and not yet saved, in the state folder.
class Autosave {
public:
    explicit Autosave(const Path& folder) : path_(folder.empty() ? folder : folder / "autosave.json") {}

    /// What an earlier run left unsaved.
    std::optional<Scene> restore(Notice& notice);
    /// Writes in the background when the scene's own work has changed. With `finally`, waits until all is written.
    void update(const Scene& scene, Notice& notice, bool finally = false);
    /// The scene came from a file of the user's, and needs no keeping until it changes.
    void mark_saved(const Scene& scene);
    /// The work that was kept is now safe in a file of the user's.
    void discard(const Scene& scene);

private:
    Path path_;
    std::shared_ptr<const Content> kept_;
    bool ours_ = false; ///< whether the file holds an earlier state of the same work
    Task<bool> writing_;
};

} // namespace epi
