#pragma once

#include "vector/clip_areas.hpp"

#include <span>
#include <vector>

namespace epi {

/// In sizes of the drawing, of which a pixel is about a thousandth.
namespace sight {
/// Edges closer than this are one. A small shape has a finer one of its own.
constexpr double resolution = 4e-4;
constexpr double flatness = 3e-5;
/// How far from a line anything is looked up.
constexpr double reach = 2 * resolution;
} // namespace sight

/// A corner of a flattened contour. An edge runs from each corner to the next of its contour.
struct Corner {
    Point position;
    double place = 0; ///< on the true curve
};

struct FlatContour {
    const Stroke* curve = nullptr;
    std::uint32_t figure = 0;
    std::uint32_t first = 0; ///< corner
    std::uint32_t last = 0;
};

/// A coat, a clip's area or a clip's curves, flattened.
struct Figure {
    enum class Kind { coat, clip_area, clip_curves };

    Kind kind = Kind::coat;
    std::uint32_t owner = 0; ///< the coat or the clip
    std::uint32_t first_contour = 0;
    std::uint32_t end_contour = 0;
    double size = 0;
    double half_width = 0;
    bool has_inside = false;
    bool opaque = false;

    [[nodiscard]] double resolution() const { return std::min(sight::resolution, 4e-3 * size); }
    [[nodiscard]] double flatness() const { return std::min(sight::flatness, 3e-4 * size); }
};

/// A painting as straight edges. Clips come first, each as its area and its curves; then the operations from the top
/// down.
struct Figures {
    Figures(const Painting& painted, const Cancellation& cancellation);
    Figures(const Figures&) = delete;
    Figures& operator=(const Figures&) = delete;
    ~Figures() = default;

    static std::uint32_t area_of(ClipId clip) { return 2 * clip; }
    [[nodiscard]] const PaintOperation& coat_of(const Figure& figure) const {
        return painting.operations[figure.owner];
    }
    [[nodiscard]] bool is_inside(const Figure& figure, int winding) const {
        return figure.kind == Figure::Kind::coat && coat_of(figure).even_odd ? winding % 2 != 0 : winding != 0;
    }
    /// The contour of the edge that starts at a corner.
    [[nodiscard]] std::uint32_t contour_at(std::uint32_t corner) const { return contour_of_corner[corner]; }

    const Painting& painting;
    std::vector<ClipArea> clips;
    std::vector<Figure> all;
    std::vector<FlatContour> contours;
    std::vector<Corner> corners;
    std::vector<std::uint32_t> contour_of_corner;

private:
    void add(Figure figure, const std::vector<Stroke>& curves);
};

/// Finding the visible lines would take more than its limit.
struct TooIntricate : std::exception {};

} // namespace epi
