// Small functions for reading and writing text. None of them depends on the locale, and their letters, digits and
// spaces are those of ASCII. A string_view that is returned points into the argument.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

constexpr auto npos = std::string_view::npos;

inline bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Returns `text` without the white space at both ends.
std::string_view trim(std::string_view text);

/// Returns `text` with the letters A to Z in lower case.
std::string lower(std::string_view text);

/// Returns the pieces between separators, each trimmed. Empty pieces are included, so there is always at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Returns the pieces between any of the characters in `separators`. Empty pieces are left out.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = " \t\r\n");

/// Removes a number from the front of `text` and returns it. If there is none, `text` is not changed.
/// "nan" and "inf" count as numbers. Overflow gives a signed infinity, and underflow gives 0.
std::optional<double> take_number(std::string_view& text);

/// Reads a number as take_number() does, but returns nothing unless only white space surrounds it.
std::optional<double> parse_number(std::string_view text);

/// Removes the first line from `text`, and returns it without its line feed.
std::string_view take_line(std::string_view& text);

/// Calls `use` with each line. If that throws an Error, this throws a plain Error that also gives the line's number.
void for_each_line(std::string_view text, const std::function<void(std::string_view)>& use);

/// Returns the number of the line that holds the byte at `offset`. The first line is number 1.
std::size_t line_at(std::string_view text, std::size_t offset);

/// Shortens a user's text for a message, and replaces control characters so that it is safe to show on a terminal.
std::string excerpt(std::string_view text);

/// Writes a count with its digits in groups of three, as in "1,234,567".
std::string grouped(std::size_t count);

/// Adds quotes where they are needed for a POSIX shell to read `word` as one literal argument.
std::string shell_quoted(std::string_view word);

/// Returns whether `text` is valid UTF-8. Overlong forms and surrogates are not valid.
bool is_utf8(std::string_view text);

} // namespace epi
