#include "formats/svg/text_characters.hpp"
#include "base/text.hpp"
#include "vector/shaper.hpp"

#include <array>

namespace epi {
namespace {

/// In ems, for a usual Latin font.
double baseline_drop(std::string_view baseline) {
    if (baseline == "middle") return 0.27;
    if (baseline == "central" || baseline == "mathematical") return 0.35;
    if (baseline == "hanging") return 0.73;
    if (baseline.ends_with("before-edge") || baseline == "text-top") return 0.9;
    return baseline.ends_with("after-edge") || baseline == "ideographic" || baseline == "text-bottom" ? -0.22 : 0;
}

double baseline_shift(const Style& style) {
    const std::string_view shift = style.get("baseline-shift");
    const double size = style.measure.font_size;
    if (shift == "super" || shift == "sub") return shift == "super" ? 0.4 * size : -0.2 * size;
    return Measure{{size, size}, size}.length(shift, Measure::Axis::y).value_or(0);
}

} // namespace

TextCharacters::TextCharacters(const Element& text, const Style& style, const SvgIndex& index) {
    bool keeps_spaces = false;
    for (auto around = text.parent(); around; around = around->parent())
        keeps_spaces = keeps_spaces || around->attribute("space") == "preserve";
    gather(text, {style}, keeps_spaces, index);
    if (ends_in_loose_space_) characters.pop_back();
    for (TextSpan& span : spans) {
        const std::string_view own = span.style.get("alignment-baseline");
        span.lowering +=
            span.style.measure.font_size * baseline_drop(own.empty() ? span.style.get("dominant-baseline") : own);
    }
}

void TextCharacters::gather(const Element& element, const TextSpan& span, bool keeps_spaces, const SvgIndex& index) {
    if (const auto rule = element.attribute("space")) keeps_spaces = *rule == "preserve";
    const bool keeps = keeps_spaces || span.style.get("white-space").starts_with("pre");
    const std::size_t own = spans.size();
    const std::size_t first = characters.size();
    spans.push_back(span);
    for (const auto& part : element.content()) {
        if (const auto* const run = std::get_if<std::string_view>(&part)) {
            for (char32_t code : characters_of(*run)) {
                if (code == '\n' || code == '\t' || code == '\r') code = ' ';
                const bool loose = code == ' ' && !keeps;
                if (loose && (characters.empty() || characters.back().code == ' ')) continue;
                characters.push_back({code, own});
                ends_in_loose_space_ = loose;
            }
            continue;
        }
        const auto& child = std::get<Element>(part);
        if (child.name() != "tspan" && child.name() != "textPath" && child.name() != "a") continue;
        TextSpan inner{index.style_of(child, span.style), span.lowering,
                       child.name() == "textPath" ? child : span.path};
        inner.style.to_canvas = span.style.to_canvas;
        inner.lowering -= baseline_shift(inner.style);
        if (inner.style.displayed) gather(child, inner, keeps_spaces, index);
    }
    apply_lists(element, span.style.measure, first);
}

/// Inner elements come here first, and prevail.
void TextCharacters::apply_lists(const Element& element, const Measure& measure, std::size_t first) {
    given_.resize(characters.size());
    constexpr std::array names{"x", "y", "dx", "dy", "rotate"};
    for (std::size_t list = 0; list < names.size(); ++list) {
        const auto values = words(element.attribute(names.at(list)).value_or(""), " ,\t\n");
        const bool lasts = list == 4 && !values.empty(); // the last rotation goes on to the end
        for (std::size_t i = 0; first + i < characters.size() && (i < values.size() || lasts); ++i) {
            const auto value = measure.length(values[std::min(i, values.size() - 1)],
                                              list % 2 == 0 ? Measure::Axis::x : Measure::Axis::y);
            if (!value || (given_[first + i] >> list & 1U) != 0) continue;
            given_[first + i] |= static_cast<std::uint8_t>(1U << list);
            TextCharacter& character = characters[first + i];
            switch (list) {
            case 0: character.x = value; break;
            case 1: character.y = value; break;
            case 2: character.nudge.real(*value); break;
            case 3: character.nudge.imag(*value); break;
            default: character.turn = *value;
            }
        }
    }
}

} // namespace epi
