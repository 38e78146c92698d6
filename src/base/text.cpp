#include "base/text.hpp"
#include "base/error.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace epi {
namespace {

/// In UTF-8, every byte of a character but the first has the form 10xxxxxx.
bool is_continuation_byte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

/// Returns the length in bytes of the UTF-8 character that `text` starts with, or nothing if it is not valid.
/// The first byte must be outside ASCII.
std::optional<std::size_t> multibyte_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0xC2 || lead > 0xF4) return std::nullopt;
    std::size_t length = 2;
    if (lead >= 0xE0) length = 3;
    if (lead >= 0xF0) length = 4;
    if (text.size() < length) return std::nullopt;

    unsigned code_point = lead & (0x7FU >> length);
    for (const char byte : text.substr(1, length - 1)) {
        if (!is_continuation_byte(byte)) return std::nullopt;
        code_point = (code_point << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    const bool overlong = (length == 3 && code_point < 0x800) || (length == 4 && code_point < 0x10000);
    const bool surrogate = code_point >= 0xD800 && code_point < 0xE000;
    const bool beyond_unicode = code_point > 0x10FFFF;
    if (overlong || surrogate || beyond_unicode) return std::nullopt;
    return length;
}

} // namespace

std::string_view trim(std::string_view text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::string lower(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const std::size_t end = text.find(separator);
        pieces.push_back(trim(text.substr(0, end)));
        if (end == std::string_view::npos) return pieces;
        text.remove_prefix(end + 1);
    }
}

std::vector<std::string_view> words(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    std::size_t begin = text.find_first_not_of(separators);
    while (begin != npos) {
        const std::size_t end = text.find_first_of(separators, begin);
        pieces.push_back(text.substr(begin, end - begin));
        begin = text.find_first_not_of(separators, end);
    }
    return pieces;
}

std::optional<double> take_number(std::string_view& text) {
    // std::from_chars does not accept a plus sign.
    const std::size_t skipped = text.starts_with('+') && !text.starts_with("+-") ? 1 : 0;
    double value = 0;
    const auto [end, fault] = std::from_chars(text.data() + skipped, text.data() + text.size(), value);
    if (fault == std::errc::invalid_argument) return std::nullopt;
    const std::string_view taken = text.substr(0, static_cast<std::size_t>(end - text.data()));
    if (fault == std::errc::result_out_of_range) {
        const bool underflow = taken.find("e-") != npos || taken.find("E-") != npos;
        value = underflow ? 0 : std::numeric_limits<double>::infinity();
        if (taken.starts_with('-')) value = -value;
    }
    text.remove_prefix(taken.size());
    return value;
}

std::optional<double> parse_number(std::string_view text) {
    text = trim(text);
    const auto value = take_number(text);
    return text.empty() ? value : std::nullopt;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

void for_each_line(std::string_view text, const std::function<void(std::string_view)>& use) {
    std::size_t line = 1;
    try {
        for (; !text.empty(); ++line) use(take_line(text));
    } catch (const Error& fault) {
        throw error_at(line, "{}", fault.what());
    }
}

std::size_t line_at(std::string_view text, std::size_t offset) {
    return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t max_device_bytes = 40;
    std::size_t cut = std::min(text.size(), max_device_bytes);
    // The cut must not fall inside a character.
    while (cut > 0 && cut < text.size() && is_continuation_byte(text[cut])) --cut;
    std::string result(text.substr(0, cut));
    for (char& c : result)
        if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = ' ';
    return cut < text.size() ? result + "..." : result;
}

std::string grouped(std::size_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

std::string shell_quoted(std::string_view word) {
    const auto needs_no_quotes = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view("+-_=.,/:").find(c) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, needs_no_quotes)) return std::string(word);
    std::string quoted = "'";
    for (const char c : word) {
        if (c == '\'')
            quoted += R"('\'')"; // This closes the quotes, adds an escaped quote, and opens them again.
        else
            quoted += c;
    }
    return quoted + "'";
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const bool ascii = static_cast<unsigned char>(text.front()) < 0x80;
        if (ascii) {
            text.remove_prefix(1);
            continue;
        }
        const std::optional<std::size_t> length = multibyte_length(text);
        if (!length) return false;
        text.remove_prefix(*length);
    }
    return true;
}

} // namespace epi
