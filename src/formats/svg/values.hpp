// Parses the values of SVG attributes: lengths, transform lists and view boxes.
#pragma once

#include "base/geometry.hpp"
#include "formats/xml.hpp"

#include <optional>
#include <string_view>

namespace epi {

/// A width and a height in user units.
struct SvgSize {
    double width = 0;
    double height = 0;

    static SvgSize of(const Box& box) { return {.width = box.width(), .height = box.height()}; }
    /// Returns the vector from the top left corner to the bottom right one.
    [[nodiscard]] Point diagonal() const { return {width, height}; }
    /// Returns the box of this size whose top left corner is the origin.
    [[nodiscard]] Box box() const { return {.low = {0, 0}, .high = diagonal()}; }
};

/// The sizes that relative lengths, such as "50%" and "2em", refer to.
struct LengthContext {
    static constexpr SvgSize default_viewport{.width = 100, .height = 100};
    static constexpr double default_font_size = 16;

    SvgSize viewport = default_viewport;
    double font_size = default_font_size;

    /// What a percentage refers to: the viewport's width, its height, or its diagonal divided by the root of 2.
    enum class Axis { x, y, diagonal };

    /// Returns a context in which 100% is `whole` on every axis.
    static LengthContext relative_to(double whole, double em = default_font_size) {
        return {.viewport = {.width = whole, .height = whole}, .font_size = em};
    }

    /// Converts a length to user units. Returns nothing if the text is missing or is not a length.
    /// Throws Error if the result is not finite.
    [[nodiscard]] std::optional<double> resolve(std::optional<std::string_view> text, Axis axis) const;
    /// Resolves the two named attributes. One that is missing or invalid takes its value from `fallback`.
    [[nodiscard]] Point point(const Element& element, std::string_view x, std::string_view y,
                              Point fallback = {}) const;
    /// Resolves the attributes `width` and `height`. One that is missing or invalid takes its value from `fallback`.
    [[nodiscard]] SvgSize size(const Element& element, SvgSize fallback = {}) const;
    /// Resolves an attribute that must not be negative. Returns nothing if it is missing, invalid or negative.
    [[nodiscard]] std::optional<double> non_negative(const Element& element, std::string_view name, Axis axis) const;
};

/// Parses a transform list in the syntax of SVG or CSS. An invalid list gives the identity, as it does in browsers.
/// Throws Error if a number is not finite.
Affine parse_transform(std::string_view text);
/// Returns false if parse_transform() would find the list invalid.
bool is_transform_list(std::string_view text);

/// Returns the element's viewBox, if it has one with a positive area. Throws Error if a number is not finite.
std::optional<Box> view_box_of(const Element& element);
/// Returns the map from a view box into a viewport at the origin, according to the element's preserveAspectRatio.
Affine fit_view_box(const Element& element, const Box& view_box, SvgSize viewport);

} // namespace epi
