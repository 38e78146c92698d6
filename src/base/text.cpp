#include "base/text.hpp"
#include "base/error.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace epi {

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
    for (std::size_t begin = text.find_first_not_of(separators); begin != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(separators, begin);
        pieces.push_back(text.substr(begin, end - begin));
        begin = text.find_first_not_of(separators, end);
    }
    return pieces;
}

std::optional<double> take_number(std::string_view& text) {
    const std::size_t skipped = text.starts_with('+') && !text.starts_with("+-") ? 1 : 0;
    double value = 0;
    const auto [end, fault] = std::from_chars(text.data() + skipped, text.data() + text.size(), value);
    if (fault == std::errc::invalid_argument) return std::nullopt;
    const std::string_view taken = text.substr(0, static_cast<std::size_t>(end - text.data()));
    if (fault == std::errc::result_out_of_range) {
        const bool tiny = taken.find("e-") != std::string_view::npos || taken.find("E-") != std::string_view::npos;
        value = tiny ? 0 : std::numeric_limits<double>::infinity();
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
    constexpr std::size_t longest = 40;
    std::size_t kept = std::min(text.size(), longest);
    while (kept > 0 && kept < text.size() && (static_cast<unsigned char>(text[kept]) & 0xC0U) == 0x80) --kept;
    std::string result(text.substr(0, kept));
    for (char& c : result)
        if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = ' ';
    return kept < text.size() ? result + "..." : result;
}

std::string grouped(std::size_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

std::string shell_quoted(std::string_view word) {
    const auto plain = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view("+-_=.,/:").find(c) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
    std::string quoted = "'";
    for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return quoted + "'";
}

bool is_utf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at++]);
        if (lead < 0x80) continue;
        if (lead < 0xC2 || lead > 0xF4) return false;
        const unsigned tail = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
        unsigned code = lead & (0x3FU >> tail);
        for (unsigned i = 0; i < tail; ++i, ++at) {
            if (at == text.size() || (static_cast<unsigned char>(text[at]) & 0xC0U) != 0x80) return false;
            code = code << 6U | (static_cast<unsigned char>(text[at]) & 0x3FU);
        }
        const bool overlong = (tail == 2 && code < 0x800) || (tail == 3 && code < 0x10000);
        if (overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return false;
    }
    return true;
}

} // namespace epi
