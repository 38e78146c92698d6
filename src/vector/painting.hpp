// A vector picture as plain data: a list of fills and strokes, and the clips that cut them. Readers produce it.
// Hidden-line removal (visible_lines.hpp) and the fill layer (patches.hpp) consume it.
#pragma once

#include "curve/stroke.hpp"
#include "vector/blending.hpp"
#include "vector/paint.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace epi {

/// An index into Painting::clips, or no_clip.
using ClipId = std::uint32_t;
constexpr ClipId no_clip = UINT32_MAX;

/// One fill or one stroke of a shape.
struct PaintOperation {
    enum class Kind {
        fill,       ///< The area inside the contours.
        pen,        ///< Lines of a given width along the contours, which SVG calls a stroke.
        traced,     ///< Lines that were found in a bitmap. They need no contrast with what lies under them.
        background, ///< A fill of the whole canvas, whose outline is never drawn.
        cover,      ///< The opaque parts of a bitmap. They hide what is under them, and have no lines of their own.
    };
    enum class LineCap : std::uint8_t { round, square, butt };
    enum class LineJoin : std::uint8_t { round, mitre, bevel };

    std::vector<Stroke> contours; ///< The contours of a fill must be closed.
    Paint paint;
    Kind kind = Kind::fill;
    bool even_odd = false; ///< True for the even-odd fill rule, and false for the non-zero rule.
    double width = 0;      ///< The width of a pen, or the uncertainty in the position of traced lines.
    ClipId clip = no_clip;
    /// The product of the opacities of the groups that contain this operation.
    float group_opacity = 1;
    /// The index of the first operation of the innermost translucent or blended group, or 0 outside such groups. Such a
    /// group is painted by itself and then blended, so this operation can hide only operations from that index on.
    std::size_t group_start = 0;
    BlendMode blend = BlendMode::normal;
    LineCap cap = LineCap::round;
    LineJoin join = LineJoin::round;

    [[nodiscard]] bool is_line() const { return kind == Kind::pen || kind == Kind::traced; }
    /// Returns false if the contours are never drawn as lines.
    [[nodiscard]] bool has_lines() const { return kind != Kind::background && kind != Kind::cover; }
    /// Returns the bounds of the contours. The pen's width and the clip are ignored.
    [[nodiscard]] Box bounds() const {
        Box box;
        for (const Stroke& contour : contours) box.add(contour.bounds());
        return box;
    }
};

/// An area outside which operations paint nothing. It starts empty, each step adds or erases a shape, and the result
/// is intersected with the parent clip.
struct Clip {
    struct Step {
        PaintOperation shape; ///< If the shape has a clip itself, that clip comes earlier in Painting::clips.
        bool erases = false;
    };
    std::vector<Step> steps;
    ClipId parent = no_clip; ///< The parent comes earlier in Painting::clips.
};

/// Everything that a file asks a viewer to paint.
struct Painting {
    std::vector<PaintOperation> operations; ///< The operations in painting order, from the bottom up.
    std::vector<Clip> clips;
    std::optional<Box> page; ///< The visible area, if the file states one.
    Colour background;       ///< The background colour under all operations. It may be transparent.

    ClipId add_clip(Clip clip) {
        clips.push_back(std::move(clip));
        return static_cast<ClipId>(clips.size() - 1);
    }
};

/// Returns the bounds of all operations except backgrounds, cut to the page. It is empty if none touches the page.
Box content_bounds(const Painting& painting);
/// Returns true if all coordinates are finite, and near enough to `box` for a double to resolve detail inside it.
bool can_be_resolved(const Painting& painting, const Box& box);
/// Moves and scales the painting so that `box` is centred on the origin and its longer side is 1. The page, if there
/// is one, becomes the outermost clip of every operation except backgrounds. `page` itself is not transformed.
Painting normalised(Painting painting, const Box& box);

/// Returns the closed outline of `box`, transformed by `map`.
inline Stroke rectangle(const Box& box, const Affine& map = {}) {
    Stroke stroke{
        .points = {box.low, {box.high.real(), box.low.imag()}, box.high, {box.low.real(), box.high.imag()}, box.low}};
    stroke.transform(map);
    return stroke;
}

/// Returns a clip whose area is `box`, transformed by `map`.
inline Clip rectangular_clip(const Box& box, const Affine& map, ClipId parent) {
    const Clip::Step step{.shape = {.contours = {rectangle(box, map)}}};
    return {.steps = {step}, .parent = parent};
}

} // namespace epi
