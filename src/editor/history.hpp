// Undo and redo.
#pragma once

#include "scene/scene.hpp"

#include <deque>

namespace epi {

/// It brings back a whole scene. But the camera stays where the user has put it, unless the step shows other work.
/// The oldest steps are forgotten when they would take too much memory.
class History {
public:
    /// Call this before each edit.
    void remember(const Scene& scene);
    /// These do nothing if there is no step to take.
    void undo(Scene& scene) { restore(past_, future_, scene); }
    void redo(Scene& scene) { restore(future_, past_, scene); }
    /// Drops the latest step, because its edit came to nothing.
    void forget_last();
    void clear();

    [[nodiscard]] bool can_undo() const { return !past_.empty(); }
    [[nodiscard]] bool can_redo() const { return !future_.empty(); }
    /// This number changes whenever the steps do.
    [[nodiscard]] std::size_t revision() const { return revision_; }

private:
    void restore(std::deque<Scene>& from, std::deque<Scene>& to, Scene& scene);

    std::deque<Scene> past_;
    std::deque<Scene> future_;
    std::size_t revision_ = 0;
};

} // namespace epi
