// Undo and redo.
#pragma once

#include "scene/scene.hpp"

#include <deque>

namespace epi {

/// It brings back what decides the curve, and the camera that showed it. The look and the time stay as they are.
/// The oldest steps are forgotten when they would take too much memory.
class History {
public:
    /// Call this before each edit.
    void remember(const Scene& scene);
    /// These do nothing if there is no step to take.
    void undo(Scene& scene) { restore(past_, future_, scene); }
    void redo(Scene& scene) { restore(future_, past_, scene); }

    [[nodiscard]] bool can_undo() const { return !past_.empty(); }
    [[nodiscard]] bool can_redo() const { return !future_.empty(); }

private:
    static void restore(std::deque<Scene>& from, std::deque<Scene>& to, Scene& scene);

    std::deque<Scene> past_;
    std::deque<Scene> future_;
};

} // namespace epi
