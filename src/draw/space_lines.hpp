// Turns lines and chains in space into short projected segments, which are drawn from the back to the front.
#pragma once

#include "draw/display_list.hpp"

#include <vector>

namespace epi {

/// Projects lines in space, and appends their segments to a SpaceDraw. Segments that are further away are dimmer and
/// thinner. Those that are out of view are left out.
class SpaceLineBuilder {
public:
    /// How a line looks.
    struct Style {
        Ink ink;
        /// The width, in pixels, of a border in the background's colour. It separates the line from those behind it.
        double halo = 0;
        /// How much further back the line is sorted than it really is, in radii of the camera's sphere.
        double setback = 0;
    };

    /// `draw` must outlive the builder.
    SpaceLineBuilder(SpaceDraw& draw, const ViewTransform& view) : draw_(draw), view_(view) {}

    /// Adds a single segment, which should be short. If it begins where the last one ended, the two are joined.
    void add_piece(Point3 from, Point3 to, const Style& style);
    /// Adds a line of any length. The part in view is cut into segments that are short enough to be sorted by depth.
    void add_line(Point3 from, Point3 to, const Style& style);
    /// Adds the ellipse centre + a cos t + b sin t, cut into segments in the same way.
    void add_ellipse(Point3 centre, Point3 a, Point3 b, const Style& style);
    /// Adds an arrowhead at the end of a link. `pixels` is its greatest length before perspective.
    void add_head(Point3 from, Point3 to, double pixels, const Style& style);

    /// The length in pixels, before perspective, to which lines are cut.
    static constexpr double longest_piece = 24;

private:
    using Projected = PerspectiveCamera::Projected;

    /// The result's position is in pixels from the middle of the view.
    [[nodiscard]] Projected project(Point3 point) const;
    /// How many pixels a position is outside the view and its margin. The result is negative inside.
    [[nodiscard]] double distance_from_view(Point position) const;
    void add_segment(const Projected& from, const Projected& to, const Style& style);
    /// Adds `curve(t)` for t from 0 to 1, in steps of at most `longest_step` where it is in view. `pixels` is a bound
    /// on the curve's length before perspective.
    template <class Curve>
    void add_curve(const Curve& curve, double pixels, double longest_step, const Style& style);
    /// Joins `segment` to the draw's last one, if it continues that.
    void join_to_last(shader::SpaceSegment& segment);

    SpaceDraw& draw_;
    ViewTransform view_;
    bool last_can_join_ = false; ///< Whether the draw's last segment may be continued.
};

/// Returns the draw's segments, those of its chains and their halos, sorted from the back to the front.
///
/// `joints` holds the partial sums of each curve of `draw.series.coordinates()`. If those of an axis end early, the
/// remaining terms do not move that axis. If `joints` is empty, no chain is drawn.
std::vector<shader::SpaceSegment> depth_sorted_segments(SpaceDraw draw, const ViewTransform& view,
                                                        const std::vector<std::vector<Point>>& joints);

} // namespace epi
