// The settings --flip-y, --scale, --rotate and --move, as maps that can be applied to strokes and to terms.
#pragma once

#include "analysis/model.hpp"
#include "presets/presets.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace epi {

/// The map z -> factor * z + shift. It turns circles into circles, so it can be applied to a series term by term.
struct Similarity {
    Point factor{1, 0};
    Point shift;

    [[nodiscard]] Affine affine() const { return Affine::similarity(factor, shift); }
    void apply(Series& series) const;
    void apply(SourceShapes& shapes) const;
};

/// The scene's scale, then its rotation about the origin, then its move.
Similarity similarity_of(const CurveSettings& settings);

/// The whole placing of a curve: the mirror, if there is one, and then the similarity. In space, z is only scaled.
class Placing {
public:
    explicit Placing(const CurveSettings& settings);

    /// What it does to x and y.
    [[nodiscard]] const Affine& in_plane() const { return in_plane_; }
    void apply(Stroke& stroke) const;
    /// Places the x, y and z of chains in space, which are laid out as SpaceSeries takes them.
    void apply_to_coordinates(Series& coordinates) const;

private:
    Affine in_plane_;
    double z_scale_;
};

/// Negates y. In the plane this is done before routing and sampling, so that frequencies keep their usual signs.
void mirror(Subject& subject);

} // namespace epi
