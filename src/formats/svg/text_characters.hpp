#pragma once

#include "formats/svg/style.hpp"

#include <optional>
#include <vector>

namespace epi {

struct TextCharacter {
    char32_t code = 0;
    std::size_t span = 0;
    std::optional<double> x;
    std::optional<double> y;
    Point nudge;
    double turn = 0; ///< in degrees
};

struct TextSpan {
    Style style;
    double lowering = 0;         ///< of its baseline
    std::optional<Element> path; ///< the <textPath> that it is in
};

/// The characters of a <text> that are left when white space is collapsed, each with what the lists say of it.
struct TextCharacters {
    TextCharacters(const Element& text, const Style& style, const SvgIndex& index);

    std::vector<TextCharacter> characters;
    std::vector<TextSpan> spans;

private:
    void gather(const Element& element, const TextSpan& span, bool keeps_spaces, const SvgIndex& index);
    void apply_lists(const Element& element, const Measure& measure, std::size_t first);

    bool ends_in_loose_space_ = false;
    std::vector<std::uint8_t> given_; ///< for each character, a bit for each list that has spoken
};

} // namespace epi
