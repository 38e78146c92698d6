#pragma once

#include "base/colour.hpp"
#include "base/geometry.hpp"

#include <cstddef>
#include <memory>
#include <vector>

namespace epi {

/// The inner control points of a rational cubic Bézier with weights 1, w, w, 1. That one form holds cubics,
/// quadratics and elliptical arcs exactly, and survives affine maps. A weight of 0 marks a straight line.
struct Bend {
    Point first;
    Point second;
    double weight = 0;
};

struct Segment {
    Point from;
    Point to;
    Bend bend;

    [[nodiscard]] bool straight() const { return bend.weight == 0; }
    [[nodiscard]] Point at(double u) const;
    [[nodiscard]] Point velocity(double u) const;
    /// Over a parameter interval h, the segment stays within bow() h^2 of its chord.
    [[nodiscard]] double bow() const;
};

/// What is drawn without lifting the pen. A closed stroke repeats its first point at its end.
struct Stroke {
    std::vector<Point> points;
    std::vector<Bend> bends; ///< one for each segment, or none when all are straight
    Colour colour;
    std::vector<double> heights; ///< of a polyline in space: z at each point. The functions here leave them as they are

    [[nodiscard]] std::size_t segment_count() const { return points.empty() ? 0 : points.size() - 1; }
    [[nodiscard]] Segment segment(std::size_t index) const {
        return {points[index], points[index + 1], bends.empty() ? Bend{} : bends[index]};
    }
    [[nodiscard]] bool closed() const { return points.size() > 1 && points.front() == points.back(); }

    void extend(Point to, const Bend& bend = {});
    /// Adds a straight line back to the start, unless the stroke ends there.
    void close();
    void reverse();
    /// Makes a closed stroke begin at another of its points.
    void start_at(std::size_t index);
    void transform(const Affine& map);
    /// A polyline within `tolerance` of the stroke.
    [[nodiscard]] std::vector<Point> flattened(double tolerance) const;
    [[nodiscard]] Box bounds() const;
};

struct Painting;

/// The picture in which a drawing's lines were found.
struct Artwork {
    std::shared_ptr<const Painting> painting; ///< null if there is none
    Affine to_plane;

    void transform(const Affine& map) { to_plane = map * to_plane; }
};

struct Drawing {
    std::vector<Stroke> strokes;
    /// The points were listed by the user: each is a sample, and a list that nearly closes is meant as a loop.
    bool listed = false;
    /// Each stroke starts and ends just where its points say.
    bool explicit_ends = true;
    /// True if x and y are longitude and latitude, in degrees.
    bool geographic = false;
    Artwork artwork;

    [[nodiscard]] Box bounds() const;
    void transform(const Affine& map);
};

} // namespace epi
