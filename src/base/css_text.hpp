// Splits the text of CSS values and selectors, in which brackets and quotes hold their contents together.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// Returns the position of the first of `characters` that is outside all brackets and quotes, or npos.
std::size_t find_outside_brackets(std::string_view text, std::string_view characters);

/// Returns the trimmed pieces between those `separators` that are outside all brackets and quotes. Empty pieces are
/// left out.
std::vector<std::string_view> css_words(std::string_view text, std::string_view separators = " \t\r\n");

/// A value such as "rgb(1 2 3)".
struct CssFunction {
    std::string name; ///< In lower case.
    std::string_view arguments;
};

/// Returns nothing unless the whole text is one function.
std::optional<CssFunction> parse_css_function(std::string_view text);

} // namespace epi
