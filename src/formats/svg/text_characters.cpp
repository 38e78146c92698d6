#include "formats/svg/text_characters.hpp"
#include "base/text.hpp"
#include "vector/shaper.hpp"

#include <array>

namespace epi {
namespace {

/// Returns the height of the named baseline above the alphabetic one, in ems, for a typical Latin font.
double baseline_height(std::string_view baseline) {
    if (baseline == "middle") return 0.27;
    if (baseline == "central" || baseline == "mathematical") return 0.35;
    if (baseline == "hanging") return 0.73;
    if (baseline.ends_with("before-edge") || baseline == "text-top") return 0.9;
    if (baseline.ends_with("after-edge") || baseline == "ideographic" || baseline == "text-bottom") return -0.22;
    return 0;
}

/// Returns the distance by which `baseline-shift` raises the text, in user units.
double baseline_shift(const Style& style) {
    constexpr double superscript_ems = 0.4;
    constexpr double subscript_ems = -0.2;
    const std::string_view shift = style.get("baseline-shift");
    const double em = style.lengths.font_size;
    if (shift == "super") return superscript_ems * em;
    if (shift == "sub") return subscript_ems * em;
    return LengthContext::relative_to(em, em).resolve(shift, LengthContext::Axis::y).value_or(0);
}

/// An attribute that holds one value for each character.
struct TextPositionList {
    const char* attribute;
    std::optional<double> TextCharacter::* field;
    LengthContext::Axis axis;
    bool repeats_last = false; ///< True if the last value also applies to all the remaining characters.
};

constexpr auto text_position_lists = std::to_array<TextPositionList>({
    {.attribute = "x", .field = &TextCharacter::x, .axis = LengthContext::Axis::x},
    {.attribute = "y", .field = &TextCharacter::y, .axis = LengthContext::Axis::y},
    {.attribute = "dx", .field = &TextCharacter::dx, .axis = LengthContext::Axis::x},
    {.attribute = "dy", .field = &TextCharacter::dy, .axis = LengthContext::Axis::y},
    {.attribute = "rotate", .field = &TextCharacter::rotate, .axis = LengthContext::Axis::x, .repeats_last = true},
});

} // namespace

TextCharacters::TextCharacters(const Element& text, const Style& style, const SvgIndex& index) {
    bool xml_preserves_spaces = false;
    for (auto ancestor = text.parent(); ancestor; ancestor = ancestor->parent())
        if (ancestor->attribute("space") == "preserve") xml_preserves_spaces = true;
    add_span(text, {.style = style}, xml_preserves_spaces, index);
    if (ends_in_collapsible_space_) characters.pop_back();

    for (TextSpan& span : spans) {
        std::string_view baseline = span.style.get("alignment-baseline");
        if (baseline.empty()) baseline = span.style.get("dominant-baseline");
        span.baseline_offset += span.style.lengths.font_size * baseline_height(baseline);
    }
}

void TextCharacters::add_characters(std::string_view utf8, std::size_t span, bool preserves_spaces) {
    for (char32_t code : decode_utf8(utf8)) {
        if (code == '\n' || code == '\t' || code == '\r') code = ' ';
        const bool collapsible = code == ' ' && !preserves_spaces;
        if (collapsible && (characters.empty() || characters.back().code == ' ')) continue;
        characters.push_back({.code = code, .span = span});
        ends_in_collapsible_space_ = collapsible;
    }
}

void TextCharacters::add_span(const Element& element, const TextSpan& span, bool xml_preserves_spaces,
                              const SvgIndex& index) {
    if (const auto rule = element.attribute("space")) xml_preserves_spaces = *rule == "preserve";
    const bool preserves_spaces = xml_preserves_spaces || span.style.get("white-space").starts_with("pre");
    const std::size_t span_index = spans.size();
    const std::size_t first_character = characters.size();
    spans.push_back(span);
    for (const auto& part : element.content()) {
        if (const auto* const utf8 = std::get_if<std::string_view>(&part)) {
            add_characters(*utf8, span_index, preserves_spaces);
            continue;
        }
        const auto& child = std::get<Element>(part);
        if (child.name() != "tspan" && child.name() != "textPath" && child.name() != "a") continue;
        TextSpan inner{.style = index.style_of(child, span.style),
                       .baseline_offset = span.baseline_offset,
                       .path = child.name() == "textPath" ? child : span.path};
        inner.style.to_canvas = span.style.to_canvas; // Transforms have no effect inside a <text>.
        inner.baseline_offset -= baseline_shift(inner.style);
        if (inner.style.displayed) add_span(child, inner, xml_preserves_spaces, index);
    }
    apply_position_lists(element, span.style.lengths, first_character);
}

void TextCharacters::apply_position_lists(const Element& element, const LengthContext& lengths, std::size_t first) {
    const std::size_t character_count = characters.size() - first;
    for (const TextPositionList& list : text_position_lists) {
        const auto values = words(element.attribute(list.attribute).value_or(""), " ,\t\n");
        if (values.empty()) continue;
        const std::size_t count = list.repeats_last ? character_count : std::min(character_count, values.size());
        for (std::size_t i = 0; i < count; ++i) {
            const auto value = lengths.resolve(values[std::min(i, values.size() - 1)], list.axis);
            std::optional<double>& field = characters[first + i].*list.field;
            if (!field) field = value;
        }
    }
}

} // namespace epi
