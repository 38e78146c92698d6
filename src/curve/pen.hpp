#pragma once

#include "curve/stroke.hpp"

#include <vector>

namespace epi {

/// Builds strokes from the usual path commands.
class Pen {
public:
    void move(Point to);
    void line(Point to);
    void quadratic(Point control, Point to);
    /// A quadratic whose control point has a positive weight.
    void conic(Point control, double weight, Point to);
    void cubic(Point first, Point second, Point to);
    /// An elliptical arc in SVG's endpoint form. `tilt` is in radians.
    void arc(Point radii, double tilt, bool large, bool counterclockwise, Point to);
    /// A whole ellipse, as a stroke of its own.
    void ellipse(Point centre, Point radii);
    /// An arc of the ellipse that `from_unit_circle` gives, from the present position, which is at `start`, to `end`.
    void sweep(const Affine& from_unit_circle, double start, double angle, Point end);
    void close();

    [[nodiscard]] Point position() const { return position_; }
    /// The strokes that have any length. The pen is empty afterwards.
    std::vector<Stroke> finish();

private:
    void add(Point to, const Bend& bend);

    std::vector<Stroke> strokes_;
    Point position_;
    bool down_ = false;
};

} // namespace epi
