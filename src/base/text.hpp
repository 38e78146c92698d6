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

std::string_view trim(std::string_view text);
std::string lower(std::string_view text);
/// The trimmed pieces between separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The non-empty pieces between any of the separators.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = " \t\r\n");

/// Takes a number from the front of `text`, whatever the locale. "nan" and "inf" are numbers; overflow gives infinity.
std::optional<double> take_number(std::string_view& text);
/// The number that is the whole of `text`.
std::optional<double> parse_number(std::string_view text);

/// Takes a line, without its line feed, from the front of `text`.
std::string_view take_line(std::string_view& text);
/// Calls `use` with each line, and adds the line's number to any Error that it throws.
void for_each_line(std::string_view text, const std::function<void(std::string_view)>& use);
/// The line, from 1, on which `offset` lies.
std::size_t line_at(std::string_view text, std::size_t offset);
/// A short piece of a user's text that is safe to show on a terminal.
std::string excerpt(std::string_view text);
/// 1234567 as "1,234,567".
std::string grouped(std::size_t count);
/// One word for a POSIX shell.
std::string shell_quoted(std::string_view word);
bool is_utf8(std::string_view text);

} // namespace epi
