// Strokes and drawings: the exact lines and curves that a source holds.
#pragma once

#include "base/colour.hpp"
#include "curve/point3.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// The inner control points of a rational cubic Bézier with weights 1, w, w, 1. That one form holds cubics,
/// quadratics and elliptical arcs exactly, and survives affine maps. A weight of 0 marks a straight line.
struct Bend {
    Point first;
    Point second;
    double weight = 0;
};

/// A straight line or a Bézier curve, with a parameter u that runs from 0 to 1.
struct Segment {
    Point from;
    Point to;
    Bend bend;

    [[nodiscard]] bool straight() const { return bend.weight == 0; }
    [[nodiscard]] Point at(double u) const;
    /// The derivative of at() with respect to u.
    [[nodiscard]] Point velocity(double u) const;
    /// Over a parameter interval h, the segment stays within bow() * h^2 of its chord.
    [[nodiscard]] double bow() const;
};

/// A line that is drawn without lifting the pen. A closed stroke repeats its first point at its end.
///
/// A stroke in space is a polyline that also has a z for each point. It is closed, joined and sampled by the same code
/// as a stroke in the plane.
struct Stroke {
    std::vector<Point> points;
    std::vector<Bend> bends; ///< One for each segment, or none if all segments are straight.
    Colour colour;
    std::vector<double> heights; ///< The z of each point, or none for a stroke in the plane.

    [[nodiscard]] bool in_space() const { return !heights.empty(); }
    /// The point with its z, which is 0 in the plane.
    [[nodiscard]] Point3 point3(std::size_t index) const {
        return {points[index].real(), points[index].imag(), index < heights.size() ? heights[index] : 0};
    }
    [[nodiscard]] std::size_t segment_count() const { return points.empty() ? 0 : points.size() - 1; }
    /// The segment from point `index` to the next, without its z.
    [[nodiscard]] Segment segment(std::size_t index) const {
        return {points[index], points[index + 1], bends.empty() ? Bend{} : bends[index]};
    }
    [[nodiscard]] bool closed() const { return points.size() > 1 && point3(0) == point3(points.size() - 1); }

    /// Adds a segment that ends at `to`. In space, the caller adds the z.
    void extend(Point to, const Bend& bend = {});
    /// Adds a segment that ends at point `index` of `other`, with its z. `other` may be this stroke.
    void extend_to_point_of(const Stroke& other, std::size_t index, const Bend& bend = {});
    /// Adds a straight line back to the start, unless the stroke ends there.
    void close();
    void reverse();
    /// Makes a closed stroke in the plane begin at another of its points.
    void start_at(std::size_t index);
    /// Maps x and y, and leaves z as it is.
    void transform(const Affine& map);

    /// Returns a polyline that stays within `tolerance` of the stroke.
    [[nodiscard]] std::vector<Point> flattened(double tolerance) const;
    /// The box around x and y. Curved segments are sampled, so it may be a little too small.
    [[nodiscard]] Box bounds() const;
};

struct DenseStyle; // See curve/dense_style.hpp.
struct Painting;
struct TracedPicture; // See tracing/traced_picture.hpp.

/// The picture in which a drawing's lines were found. The layer `fill` paints it.
struct Artwork {
    std::shared_ptr<const Painting> painting; ///< Null if the source has only lines.
    Affine to_plane;                          ///< From the coordinates of the other members to those of the strokes.
    std::shared_ptr<const TracedPicture> picture; ///< Null unless the whole source is a bitmap.
    std::shared_ptr<const DenseStyle> dense;      ///< Null unless the strokes are a dense line.

    void transform(const Affine& map) { to_plane = map * to_plane; }
};

/// The strokes of one source, and how they are to be understood.
struct Drawing {
    std::vector<Stroke> strokes;
    /// True if the user listed the points, so that each one can be taken as a sample of the curve.
    bool listed = false;
    /// False if the source does not say whether a stroke is closed. One that nearly closes is then taken as a loop.
    bool explicit_ends = true;
    /// True if x and y are longitude and latitude, in degrees.
    bool geographic = false;
    Artwork artwork;

    /// True if any stroke has a z.
    [[nodiscard]] bool in_space() const;
    [[nodiscard]] Box bounds() const;
    void transform(const Affine& map);
};

/// A sphere about the middle of the box around the strokes' points, that holds them all. Its radius is never 0.
Sphere bounding_sphere(std::span<const Stroke> strokes);

/// Returns the drawing for points that a user gave one by one, with the mouse or through the library.
inline Drawing listed_drawing(std::vector<Stroke> strokes) {
    return {.strokes = std::move(strokes), .listed = true, .explicit_ends = false};
}

} // namespace epi
