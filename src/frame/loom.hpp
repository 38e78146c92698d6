#pragma once

#include "frame/display_list.hpp"

#include <vector>

namespace epi {

/// Turns lines in space into threads, which are dimmer and thinner the further away they are.
class Loom {
public:
    struct Yarn {
        Ink ink;
        double halo = 0;
        double setback = 0; ///< in depth, for a guide that must stay behind what it guides
    };

    /// It adds to the draw's threads.
    Loom(SpaceDraw& draw, const View& view) : draw_(draw), view_(view) {}

    /// A piece that begins where the last one ended is joined to it.
    void add_piece(Spot from, Spot to, const Yarn& yarn);
    /// Of any length: what is in view is cut into pieces short enough to be put in order.
    void add_line(Spot from, Spot to, const Yarn& yarn);
    /// The ellipse centre + a cos t + b sin t, likewise.
    void add_ellipse(Spot centre, Spot a, Spot b, const Yarn& yarn);
    void add_head(Spot from, Spot to, double pixels, const Yarn& yarn);

    /// In pixels: no piece needs to be longer.
    static constexpr double longest_piece = 24;

private:
    /// With its place in pixels.
    [[nodiscard]] Lens::Seen see(Spot spot) const;
    /// In pixels.
    [[nodiscard]] double distance_from_view(Point place) const;
    void put(const Lens::Seen& from, const Lens::Seen& to, const Yarn& yarn);
    /// Along `curve` from 0 to 1, which is at most `pixels` long, in steps of at most `step`.
    template <class Curve>
    void march(const Curve& curve, double pixels, double step, const Yarn& yarn);
    void join_to_last(shader::Thread& thread);

    SpaceDraw& draw_;
    View view_;
    bool open_ = false; ///< the last thread may be continued
};

/// The draw's threads and those of its chains, from the back to the front. `joints` are the partial sums of each axis;
/// where they end early, the other terms do not move that axis.
std::vector<shader::Thread> weave(SpaceDraw draw, const View& view, const std::vector<std::vector<Point>>& joints);

} // namespace epi
