#include "base/css_text.hpp"

#include "base/text.hpp"

namespace epi {

std::size_t find_outside_brackets(std::string_view text, std::string_view characters) {
    std::size_t depth = 0;
    char quote = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '\\') {
            ++i;
        } else if (quote != 0) {
            if (c == quote || c == '\n') quote = 0;
        } else if (depth == 0 && characters.find(c) != npos) {
            return i;
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if (c == '(' || c == '[' || c == '{') {
            ++depth;
        } else if (depth > 0 && (c == ')' || c == ']' || c == '}')) {
            --depth;
        }
    }
    return npos;
}

std::vector<std::string_view> css_words(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        const std::size_t end = find_outside_brackets(text, separators);
        const std::string_view piece = trim(text.substr(0, end));
        if (!piece.empty()) pieces.push_back(piece);
        text.remove_prefix(end == npos ? text.size() : end + 1);
    }
    return pieces;
}

std::optional<CssFunction> parse_css_function(std::string_view text) {
    const std::size_t open = text.find('(');
    if (open == npos || !text.ends_with(')')) return std::nullopt;
    const std::string_view rest = text.substr(open + 1);
    if (find_outside_brackets(rest, ")") != rest.size() - 1) return std::nullopt;
    return CssFunction{.name = lower(trim(text.substr(0, open))), .arguments = rest.substr(0, rest.size() - 1)};
}

} // namespace epi
