// Keeps a copy of the user's work that exists only in memory: a drawing, or edited terms.
#pragma once

#include "base/stopwatch.hpp"
#include "editor/notice.hpp"
#include "scene/scene.hpp"
#include "system/path.hpp"
#include "system/task.hpp"

#include <optional>
#include <string>

namespace epi {

/// The copy is the scene file autosave.json. One that holds other work is never replaced; it is renamed first.
class Autosave {
public:
    /// An empty `folder` means that there is no place for the copy.
    explicit Autosave(const Path& folder) : path_(folder.empty() ? folder : folder / "autosave.json") {}

    /// Returns the scene that an earlier run left unsaved, if there is one.
    std::optional<Scene> restore(Notice& notice);

    /// Call this often. It writes in the background when the work has changed, and tries again after a failure.
    void update(const Scene& scene);
    /// Writes now, and waits. Returns false if the scene has work that is in no file.
    bool flush(const Scene& scene);
    /// Why the last attempt to write failed, until one succeeds or there is no work to keep.
    [[nodiscard]] const std::optional<std::string>& failure() const { return failure_; }

    /// The scene came from a file of the user's, so it needs no copy until it changes.
    void mark_opened(const Scene& scene);
    /// The scene has been saved to a file of the user's, so its copy is removed.
    void mark_saved(const Scene& scene);

private:
    [[nodiscard]] bool needs_writing(const Scene& scene) const;
    void start_writing(const Scene& scene);
    /// Takes the result of the write that is under way, if it has ended or `waits` is true.
    void collect(bool waits);

    Path path_;
    std::optional<Source> safe_work_; ///< The last work that reached a file.
    bool owns_file_ = false;          ///< True if the file holds an earlier state of the current work.
    std::optional<std::string> failure_;
    Stopwatch since_attempt_;
    Task<Source> writing_; ///< Its result is the work that was written.
};

} // namespace epi
