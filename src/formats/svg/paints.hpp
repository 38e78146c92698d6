// Converts the value of an SVG `fill` or `stroke` property, which may refer to a gradient, to a Paint.
#pragma once

#include "formats/svg/style.hpp"

#include <functional>

namespace epi {

/// Returns an element's bounding box in its user space. It is a function because the box is costly and seldom needed.
using LazyBounds = std::function<Box()>;

/// Returns the translucent grey that stands for a paint whose detail is not drawn.
inline Paint texture_paint(float opacity) {
    return {.colour = Colour::hex(0x808080), .opacity = opacity / 2};
}

inline bool is_plain_gradient(const Element& element) {
    return element.name() == "linearGradient" || element.name() == "radialGradient";
}

/// Returns the paint for a value of `fill` or `stroke`, or nothing if it would leave no mark. A gradient is placed in
/// the painting's coordinates. Any other element that the value refers to gives texture_paint().
std::optional<Paint> paint_of(const SvgIndex& index, std::string_view value, float opacity, const Style& style,
                              const LazyBounds& bounds);

/// Returns the map from the unit square onto `box`, which defines objectBoundingBox units.
inline Affine unit_square_to(const Box& box) {
    return Affine::translation(box.low) * Affine::scaling(box.width(), box.height());
}

} // namespace epi
