// Cuts single lines in space into short projected segments.
#pragma once

#include "draw/space_blocks.hpp"
#include "draw/space_draw.hpp"

#include <space_look.h>
#include <vector>

namespace epi {

using SpaceSegments = std::vector<shader::SpaceSegment>;

/// Projects lines in space, and appends their segments to a list. Those that are out of view are left out. A segment
/// that begins where the last one ended is joined to it.
class SpaceLineBuilder {
public:
    /// `draw` and `segments` must outlive the builder.
    SpaceLineBuilder(const SpaceDraw& draw, const ViewTransform& view, SpaceSegments& segments)
        : draw_(draw), view_(view), segments_(segments) {}

    /// Adds a single segment, which should be short.
    void add_piece(Point3 from, Point3 to, const shader::LineLook& look);
    /// Adds a line of any length. The part in view is cut into segments that are short enough to be sorted by depth.
    void add_line(Point3 from, Point3 to, const shader::LineLook& look);
    /// Adds an ellipse, cut into segments in the same way.
    void add_ellipse(Point3 centre, const EllipseAxes& axes, const shader::LineLook& look);
    /// Adds an arrowhead at the end of a link. `largest` is its greatest length in pixels, before perspective.
    void add_head(Point3 from, Point3 to, double largest, const shader::LineLook& look);

    /// False if nothing within `radius` of the point can be in view.
    [[nodiscard]] bool may_reach_view(Point3 point, double radius) const;
    /// Whether a link that is too short to matter alone is drawn. See shader::leftover_link_cells.
    [[nodiscard]] bool crosses_grid(Point3 from, Point3 to) const;
    /// The distance in pixels, before perspective.
    [[nodiscard]] double pixels_between(Point3 from, Point3 to) const { return glm::length((to - from) * view_.scale); }

private:
    using Projected = PerspectiveCamera::Projected;

    /// The result's position is in pixels from the middle of the view.
    [[nodiscard]] Projected project(Point3 point) const;
    /// How many pixels a position is outside the view and its margin. The result is negative inside.
    [[nodiscard]] double distance_from_view(Point position) const;
    void add_segment(const Projected& from, const Projected& to, const shader::LineLook& look);
    /// Adds `curve(t)` for t from 0 to 1, in at least `least_steps` steps. `pixels` is a bound on the curve's length
    /// before perspective.
    template <class Curve>
    void add_curve(const Curve& curve, double pixels, double least_steps, const shader::LineLook& look);
    void join_to_last(shader::SpaceSegment& segment);

    const SpaceDraw& draw_;
    ViewTransform view_;
    SpaceSegments& segments_;
    bool last_can_join_ = false; ///< Whether the last segment may be continued.
};

} // namespace epi
