#pragma once

#include "curve/stroke.hpp"
#include "vector/paint.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace epi {

using ClipId = std::uint32_t;
constexpr ClipId no_clip = UINT32_MAX;

/// One fill, or one pass of a pen.
struct PaintOperation {
    enum class Kind {
        fill,
        pen,
        traced,     ///< lines that were found in a bitmap, and show whatever they lie on
        background, ///< a fill without an edge
    };

    std::vector<Stroke> contours; ///< a fill's are closed
    Paint paint;
    Kind kind = Kind::fill;
    bool even_odd = false;
    double width = 0; ///< of a pen; or how roughly traced lines are placed
    ClipId clip = no_clip;
    /// A see-through group is painted by itself first, so its operations hide only those from its first on.
    float group_opacity = 1;
    std::size_t group_start = 0;
    enum class Shape : std::uint8_t { round, square, cut };
    Shape ends = Shape::round;    ///< of a pen's lines
    Shape corners = Shape::round; ///< square ones are mitred

    [[nodiscard]] bool is_line() const { return kind == Kind::pen || kind == Kind::traced; }
    [[nodiscard]] Box bounds() const {
        Box box;
        for (const Stroke& contour : contours) box.add(contour.bounds());
        return box;
    }
};

/// An area to which operations are cut: what its steps leave, within its parent.
struct Clip {
    struct Step {
        PaintOperation shape; ///< which may have an earlier clip of its own
        bool erases = false;
    };
    std::vector<Step> steps;
    ClipId parent = no_clip; ///< an earlier one
};

/// What a file tells a viewer to paint.
struct Painting {
    std::vector<PaintOperation> operations; ///< from the bottom up
    std::vector<Clip> clips;
    std::optional<Box> page;
    Colour ground; ///< beneath it all

    ClipId add_clip(Clip clip) {
        clips.push_back(std::move(clip));
        return static_cast<ClipId>(clips.size() - 1);
    }
};

/// Where there are lines to find. It is empty if all are off the page.
Box box_of_interest(const Painting& painting);
/// Beyond the digits of a double nothing can be told apart.
bool can_be_resolved(const Painting& painting, const Box& box);
/// The same painting about the origin, 1 across, and with its page as the outermost clip of all but backgrounds.
Painting normalised(Painting painting, const Box& box);

inline Stroke rectangle(const Box& box, const Affine& map = {}) {
    Stroke stroke{{box.low, {box.high.real(), box.low.imag()}, box.high, {box.low.real(), box.high.imag()}, box.low}};
    stroke.transform(map);
    return stroke;
}

inline Clip rectangular_clip(const Box& box, const Affine& map, ClipId parent) {
    return {{{PaintOperation{{rectangle(box, map)}}}}, parent};
}

} // namespace epi
