// A painting flattened into straight edges, which is the form that hidden-line removal works on.
// visible_lines.cpp describes the whole algorithm.
#pragma once

#include "vector/clip_areas.hpp"

#include <span>
#include <vector>

namespace epi {

/// The tolerances of hidden-line removal. The unit is the size of the drawing, so a pixel is about 0.001.
namespace edge_tolerance {
/// Edges that are closer than this count as one edge.
constexpr double resolution = 4e-4;
/// A flattened curve stays within this distance of the exact curve.
constexpr double flatness = 3e-5;
/// A tile answers queries about points up to this far outside it.
constexpr double tile_margin = 2 * resolution;
} // namespace edge_tolerance

/// A vertex of a flattened contour. An edge runs from it to the next vertex of the contour, and has the same index.
struct FlatVertex {
    Point position;
    double parameter = 0; ///< The position on the exact curve: a segment's index plus the parameter in that segment.
};

/// A flattened curve, as a range of Figures::vertices.
struct FlatContour {
    const Stroke* curve = nullptr; ///< The exact curve.
    std::uint32_t figure = 0;      ///< An index into Figures::all.
    std::uint32_t first_vertex = 0;
    std::uint32_t last_vertex = 0; ///< The range includes this vertex.
};

/// The flattened contours of one paint operation or one clip.
struct Figure {
    enum class Kind {
        operation,
        clip_area,   ///< ClipArea::polygons, which decide whether a point is inside the clip.
        clip_curves, ///< ClipArea::curves, which are drawn where the clip cuts through a fill.
    };

    Kind kind = Kind::operation;
    std::uint32_t owner = 0; ///< The index of the operation or the clip in the painting.
    std::uint32_t first_contour = 0;
    std::uint32_t end_contour = 0;
    double size = 0;         ///< The longer side of the bounding box.
    double half_width = 0;   ///< Half of PaintOperation::width.
    bool has_inside = false; ///< True for an area, and false for lines.
    bool opaque = false;

    // A small figure gets finer tolerances, so that it keeps its detail.
    static constexpr double relative_resolution = 4e-3;
    static constexpr double relative_flatness = 3e-4;
    [[nodiscard]] double resolution() const { return std::min(edge_tolerance::resolution, relative_resolution * size); }
    [[nodiscard]] double flatness() const { return std::min(edge_tolerance::flatness, relative_flatness * size); }
};

/// All the figures of a painting.
struct Figures {
    /// `source` must be normalised, and must outlive this object. Throws PaintingTooComplex if it has too many edges.
    Figures(const Painting& source, const Cancellation& cancellation);
    Figures(const Figures&) = delete;
    Figures& operator=(const Figures&) = delete;
    ~Figures() = default;

    static constexpr std::uint32_t figures_per_clip = 2;

    /// Returns the index of the clip's figure of kind clip_area.
    static std::uint32_t area_of(ClipId clip) { return figures_per_clip * clip; }
    /// The figure must be of kind operation.
    [[nodiscard]] const PaintOperation& operation_of(const Figure& figure) const {
        return painting.operations[figure.owner];
    }
    [[nodiscard]] ClipId parent_of(ClipId clip) const { return painting.clips[clip].parent; }
    /// Applies the figure's fill rule to a winding number.
    [[nodiscard]] bool is_inside(const Figure& figure, int winding) const {
        const bool even_odd = figure.kind == Figure::Kind::operation && operation_of(figure).even_odd;
        return even_odd ? winding % 2 != 0 : winding != 0;
    }

    const Painting& painting;
    std::vector<ClipArea> clips;
    /// The clips come first, each as its area and then its curves. The operations follow, from the top down.
    std::vector<Figure> all;
    std::vector<FlatContour> contours;
    std::vector<FlatVertex> vertices;
    std::vector<std::uint32_t> contour_of_edge; ///< For each edge, an index into `contours`.

private:
    /// Flattens the curves, and appends the figure with its size and its contours filled in.
    void add(Figure figure, const std::vector<Stroke>& curves);
};

/// Thrown when hidden-line removal would exceed its limit on memory or on work.
struct PaintingTooComplex : std::exception {};

} // namespace epi
