// This is not a JavaScript parser. It finds each literal, counts brackets to find its end, and copies its tokens in
// their JSON spelling. It does not check their order, because a strict JSON parser reads the result.
#include "formats/tables/script_literal.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

bool is_script_name_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '$' || c == '.';
}

/// Returns true for a character of a name or of a number, such as -1.5e+3.
bool is_script_word_character(char c) {
    return is_script_name_character(c) || c == '-' || c == '+';
}

/// Returns the first position from `position` on that is neither blank nor in a comment, or the size of the text.
std::size_t skip_blanks_and_comments(std::string_view text, std::size_t position) {
    constexpr std::string_view no_break_space = "\u00A0";
    while (position < text.size()) {
        const std::string_view rest = text.substr(position);
        if (is_space(rest.front()))
            ++position;
        else if (rest.starts_with(no_break_space))
            position += no_break_space.size();
        else if (rest.starts_with("//"))
            position = text.find('\n', position);
        else if (rest.starts_with("/*"))
            position = std::min(text.size(), text.find("*/", position + 2)) + 2;
        else
            break;
    }
    return std::min(position, text.size());
}

bool literal_starts_at(std::string_view text, std::size_t position) {
    return position < text.size() && (text[position] == '[' || text[position] == '{');
}

/// Returns the next literal from `start` on that is assigned or exported, and is not inside the braces of a function.
std::optional<std::size_t> find_assigned_literal(std::string_view text, std::size_t start) {
    constexpr std::string_view export_keywords = "export default";
    int depth = 0;
    std::size_t position = skip_blanks_and_comments(text, start);
    while (position < text.size()) {
        const bool is_export = text.substr(position).starts_with(export_keywords);
        if (depth == 0 && (is_export || text[position] == '=')) {
            const std::size_t operator_size = is_export ? export_keywords.size() : 1;
            const std::size_t value = skip_blanks_and_comments(text, position + operator_size);
            if (literal_starts_at(text, value)) return value;
        }
        if (text[position] == '{') ++depth;
        if (text[position] == '}') --depth;
        position = skip_blanks_and_comments(text, position + 1);
    }
    return std::nullopt;
}

class LiteralRewriter {
public:
    explicit LiteralRewriter(std::string_view text) : text_(text) {}

    std::string run() {
        const auto first = find_literal(text_);
        // In a script, code may stand between the literals. In JSON, only separators may.
        const bool is_script = first != skip_blanks_and_comments(text_, 0);
        json_ = "[";
        auto start = first;
        while (start) {
            skip_to(*start);
            if (start != first) json_ += ',';
            copy_literal();
            start = is_script ? find_assigned_literal(text_, position_) : find_adjacent_literal();
        }
        return json_ + "]";
    }

private:
    /// Returns the literal that follows after separators, or nothing at the end. Throws Error for anything else.
    [[nodiscard]] std::optional<std::size_t> find_adjacent_literal() const {
        const std::size_t after_separators =
            text_.find_first_not_of(",; \t\n", skip_blanks_and_comments(text_, position_));
        const std::size_t start = skip_blanks_and_comments(text_, after_separators);
        if (start == text_.size()) return std::nullopt;
        if (!literal_starts_at(text_, start))
            throw error_at(line_at(text_, start), "'{}' follows the data", excerpt(text_.substr(start, 12)));
        return start;
    }

    /// Copies only the line feeds of the skipped text, so that the JSON parser's errors have the right line.
    void skip_to(std::size_t target) {
        const std::string_view skipped = text_.substr(position_, target - position_);
        json_.append(static_cast<std::size_t>(std::ranges::count(skipped, '\n')), '\n');
        if (!skipped.empty()) json_ += ' ';
        position_ = target;
    }

    /// Returns the next character that is neither blank nor in a comment, or '\0' at the end.
    [[nodiscard]] char peek() const {
        const std::size_t next = skip_blanks_and_comments(text_, position_);
        return next < text_.size() ? text_[next] : '\0';
    }

    [[noreturn]] void fail(const std::string& message) const {
        throw error_at(line_at(text_, std::min(position_, text_.size() - 1)), "{}", message);
    }

    void copy_literal() {
        do {
            skip_to(skip_blanks_and_comments(text_, position_));
            if (position_ == text_.size()) fail("the data is cut off: a bracket is never closed");
            const char c = text_[position_];
            if (c == '"' || c == '\'')
                copy_string(c);
            else if (is_script_word_character(c))
                copy_word();
            else
                copy_punctuation(c);
        } while (depth_ > 0);
    }

    /// Parentheses become square brackets, so that a tuple or the arguments of a call become an array.
    void copy_punctuation(char c) {
        ++position_;
        if (c == '(') c = '[';
        if (c == ')') c = ']';
        if (c == '[' || c == '{') ++depth_;
        if (c == ']' || c == '}') --depth_;
        if (depth_ > limits::nesting) fail(fmt::format("nested deeper than the limit of {} levels", limits::nesting));
        const bool is_trailing_comma = c == ',' && std::string_view("]})").find(peek()) != npos;
        if (!is_trailing_comma) json_ += c;
    }

    /// Writes the string in double quotes. In JSON, a double quote must be escaped and a single quote must not be.
    void copy_string(char quote) {
        json_ += '"';
        ++position_;
        while (position_ < text_.size() && text_[position_] != quote) {
            const bool escaped = text_[position_] == '\\' && position_ + 1 < text_.size();
            if (escaped) ++position_;
            const char c = text_[position_];
            if (c == '"' || (escaped && c != '\'')) json_ += '\\';
            json_ += c;
            ++position_;
        }
        if (position_ == text_.size()) fail("the data is cut off inside a string");
        ++position_;
        json_ += '"';
    }

    /// Copies a bare key, a number or a keyword. The name in a call such as "new Point(1, 2)" is dropped.
    void copy_word() {
        const std::size_t start = position_;
        while (position_ < text_.size() && is_script_word_character(text_[position_])) ++position_;
        const std::string_view word = text_.substr(start, position_ - start);
        if (peek() == ':') {
            json_.append("\"").append(word).append("\"");
        } else if (const auto number = parse_number(word)) {
            if (!std::isfinite(*number)) fail(fmt::format("'{}' is not a finite number", excerpt(word)));
            json_ += fmt::format("{}", *number);
        } else if (word == "true" || word == "false" || word == "null") {
            json_ += word;
        } else {
            const bool makes_point = (word.ends_with("Vector") || word.ends_with("Point")) && peek() == '(';
            if (word != "new" && !makes_point)
                fail(fmt::format("'{}' is not a number; only plain values can be read", excerpt(word)));
        }
    }

    std::string_view text_;
    std::size_t position_ = 0;
    std::size_t depth_ = 0; ///< The number of brackets that are open.
    std::string json_;
};

} // namespace

std::optional<std::size_t> find_literal(std::string_view text) {
    constexpr std::size_t max_preamble = 4096;
    const std::size_t start = skip_blanks_and_comments(text, 0);
    if (literal_starts_at(text, start)) return start;
    return find_assigned_literal(text.substr(0, max_preamble), start);
}

std::string literals_as_json(std::string_view text) {
    return LiteralRewriter(text).run();
}

} // namespace epi
