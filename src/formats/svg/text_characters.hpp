// The first step of SVG text layout: flattens a <text> element and its descendants into a list of characters.
#pragma once

#include "formats/svg/style.hpp"

#include <optional>
#include <vector>

namespace epi {

/// One character, with the values that the positioning attributes give it. Lengths are in user units.
struct TextCharacter {
    char32_t code = 0;
    std::size_t span = 0; ///< An index into TextCharacters::spans.
    std::optional<double> x;
    std::optional<double> y;
    std::optional<double> dx;
    std::optional<double> dy;
    std::optional<double> rotate; ///< The angle in degrees.

    /// Returns the vector by which the cursor moves before this character.
    [[nodiscard]] Point shift() const { return {dx.value_or(0), dy.value_or(0)}; }
};

/// What the characters of one <text>, <tspan>, <textPath> or <a> have in common.
struct TextSpan {
    Style style;
    double baseline_offset = 0;  ///< The distance by which the glyphs are moved down, in user units.
    std::optional<Element> path; ///< The <textPath> that the span is in, if any.
};

/// The characters of a <text> in document order, after white space has been collapsed.
struct TextCharacters {
    /// `style` is the computed style of `text`.
    TextCharacters(const Element& text, const Style& style, const SvgIndex& index);

    [[nodiscard]] const TextSpan& span_of(std::size_t character) const { return spans[characters[character].span]; }

    std::vector<TextCharacter> characters;
    std::vector<TextSpan> spans;

private:
    /// Appends the span and its descendants. `xml_preserves_spaces` is the inherited value of xml:space.
    void add_span(const Element& element, const TextSpan& span, bool xml_preserves_spaces, const SvgIndex& index);
    void add_characters(std::string_view utf8, std::size_t span, bool preserves_spaces);
    /// Gives the element's lists x, y, dx, dy and rotate to the characters from `first` on. A character keeps a value
    /// that it already has, so inner elements must be applied first.
    void apply_position_lists(const Element& element, const LengthContext& lengths, std::size_t first);

    bool ends_in_collapsible_space_ = false;
};

} // namespace epi
