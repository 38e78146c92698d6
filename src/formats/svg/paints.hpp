#pragma once

#include "formats/svg/style.hpp"

#include <functional>

namespace epi {

/// What `fill` or `stroke` paints with; nothing where it leaves no mark. `bounds` gives the shape's box in its own
/// coordinates. A pattern counts as a see-through tint.
std::optional<Paint> paint_of(const SvgIndex& index, std::string_view value, float opacity, const Style& style,
                              const std::function<Box()>& bounds);

/// From the unit square, for objectBoundingBox units.
inline Affine onto(const Box& box) {
    return Affine::translation(box.low) * Affine::scaling(box.width(), box.height());
}

} // namespace epi
