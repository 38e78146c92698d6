#pragma once

#include "base/geometry.hpp"
#include "formats/xml.hpp"

#include <optional>
#include <string_view>

namespace epi {

/// What relative lengths are measured against.
struct Measure {
    Point viewport{100, 100};
    double font_size = 16;

    enum class Axis { x, y, both };
    /// In user units; nothing for what is no length. A number that is not finite is an error.
    [[nodiscard]] std::optional<double> length(std::optional<std::string_view> text, Axis axis) const;
    /// Two attributes, for x and for y.
    [[nodiscard]] Point pair(const Element& element, std::string_view x, std::string_view y,
                             Point otherwise = {}) const;
};

/// The identity for a list that is not valid, as in browsers.
Affine parse_transform(std::string_view text);

/// The element's viewBox, if it has one with an area.
std::optional<Box> view_box_of(const Element& element);
/// From a viewBox into a viewport of `size`, by the element's preserveAspectRatio.
Affine fit_view_box(const Element& element, const Box& view_box, Point size);

} // namespace epi
