#pragma once

#include "analysis/model.hpp"

#include <deque>
#include <optional>
#include <vector>

namespace epi {

/// Each of these gives a new source and leaves the old one as it was, which is all that undo needs.

Source blank_sketch();
/// A source that is not a sketch counts as a blank one.
Source with_stroke(const Source& sketch, std::vector<Point> points);
Source with_point(const Source& sketch, Point point, bool new_stroke);

Source editable_terms(Series series);
Source with_term(const Source& terms, std::size_t curve, std::size_t index, const Term& term);
/// The constant term stays.
Source without_term(const Source& terms, std::size_t curve, std::size_t index);
/// Adds a term smaller than the first circle, at a low frequency that is still free.
Source with_new_term(const Source& terms, std::size_t curve, std::optional<std::uint32_t> random_seed);

/// Undo and redo of what decides the curve, with the camera that showed it.
class History {
public:
    /// Call before an edit.
    void remember(const Scene& scene);
    bool undo(Scene& scene) { return travel(past_, future_, scene); }
    bool redo(Scene& scene) { return travel(future_, past_, scene); }
    [[nodiscard]] bool can_undo() const { return !past_.empty(); }
    [[nodiscard]] bool can_redo() const { return !future_.empty(); }

private:
    static bool travel(std::deque<Scene>& from, std::deque<Scene>& to, Scene& scene);

    std::deque<Scene> past_;
    std::deque<Scene> future_;
};

} // namespace epi
