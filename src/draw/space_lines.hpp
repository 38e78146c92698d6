#pragma once

#include "draw/display_list.hpp"

#include <vector>

namespace epi {

/// Turns lines in space into threads, which are dimmer and thinner the further away they are.
class SpaceLineBuilder {
public:
    struct Yarn {
        Ink ink;
        double halo = 0;
        double setback = 0; ///< in depth, for a guide that must stay behind what it guides
    };

    /// It adds to the draw's threads.
    SpaceLineBuilder(SpaceDraw& draw, const ViewTransform& view) : draw_(draw), view_(view) {}

    /// A piece that begins where the last one ended is joined to it.
    void add_piece(Point3 from, Point3 to, const Yarn& yarn);
    /// Of any length: what is in view is cut into pieces short enough to be put in order.
    void add_line(Point3 from, Point3 to, const Yarn& yarn);
    /// The ellipse centre + a cos t + b sin t, likewise.
    void add_ellipse(Point3 centre, Point3 a, Point3 b, const Yarn& yarn);
    void add_head(Point3 from, Point3 to, double pixels, const Yarn& yarn);

    /// In pixels: no piece needs to be longer.
    static constexpr double longest_piece = 24;

private:
    /// With its place in pixels.
    [[nodiscard]] PerspectiveCamera::Seen see(Point3 spot) const;
    /// In pixels.
    [[nodiscard]] double distance_from_view(Point place) const;
    void put(const PerspectiveCamera::Seen& from, const PerspectiveCamera::Seen& to, const Yarn& yarn);
    /// Along `curve` from 0 to 1, which is at most `pixels` long, in steps of at most `step`.
    template <class Curve>
    void march(const Curve& curve, double pixels, double step, const Yarn& yarn);
    void join_to_last(shader::Thread& thread);

    SpaceDraw& draw_;
    ViewTransform view_;
    bool open_ = false; ///< the last thread may be continued
};

/// The draw's threads and those of its chains, from the back to the front. `joints` are the partial sums of each axis;
/// where they end early, the other terms do not move that axis.
std::vector<shader::Thread> depth_sorted_segments(SpaceDraw draw, const ViewTransform& view,
                                                  const std::vector<std::vector<Point>>& joints);

} // namespace epi
