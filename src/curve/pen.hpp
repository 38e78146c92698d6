// Builds strokes from the path commands that vector formats and fonts have in common.
#pragma once

#include "curve/stroke.hpp"

#include <vector>

namespace epi {

/// A path builder. Each drawing command starts at the current position, and moves that position to its end.
/// Commands that draw nothing are ignored.
class Pen {
public:
    /// Lifts the pen and moves it, so that the next drawing command starts a new stroke.
    void move(Point to);
    void line(Point to);
    /// Draws a quadratic Bézier curve.
    void quadratic(Point control, Point to);
    /// Draws a rational quadratic Bézier curve. The control point's weight must be positive, and the ends have
    /// weight 1.
    void conic(Point control, double weight, Point to);
    /// Draws a cubic Bézier curve with the control points `first` and `second`.
    void cubic(Point first, Point second, Point to);
    /// Draws an elliptical arc that is given in SVG's endpoint form. `tilt` is in radians. Radii that are too small to
    /// reach `to` are scaled up, and a radius of zero gives a straight line.
    void arc(Point radii, double tilt, bool large, bool counterclockwise, Point to);
    /// Draws a whole ellipse as a new stroke. Its axes are parallel to x and y.
    void ellipse(Point centre, Point radii);
    /// Draws the arc of the unit circle from the angle `start` to `start + angle`, in radians, as mapped by
    /// `from_unit_circle`. The current position must be at its start. It ends exactly at `end`, in spite of rounding.
    void sweep(const Affine& from_unit_circle, double start, double angle, Point end);
    /// Draws a line back to the start of the current stroke, and lifts the pen there.
    void close();

    [[nodiscard]] Point position() const { return position_; }
    /// Returns the strokes that were drawn. The pen has none afterwards.
    std::vector<Stroke> finish();

private:
    void add(Point to, const Bend& bend);

    std::vector<Stroke> strokes_;
    Point position_;
    bool down_ = false;
};

} // namespace epi
