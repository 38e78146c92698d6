#include "formats/tables/complex_numbers.hpp"

#include "base/text.hpp"
#include "formats/tables/table_dialect.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Removes an imaginary part such as "+2j", "- 2i", "+-2j" or "-i" from the front of `text`, and returns its value.
/// If there is none, `text` is not changed.
std::optional<double> take_imaginary_part(std::string_view& text) {
    std::string_view rest = text;
    const bool has_sign = rest.starts_with('+') || rest.starts_with('-');
    const double sign = rest.starts_with('-') ? -1 : 1;
    if (has_sign) rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(' ', 1)));
    const auto size = take_number(rest);
    if (!size && !has_sign) return std::nullopt;
    for (const std::string_view unit : {"im", "i", "j", "*I", "*i", "*j"}) {
        if (!rest.starts_with(unit)) continue;
        rest.remove_prefix(unit.size());
        if (!rest.empty() && is_letter(rest.front())) break;
        text.remove_prefix(static_cast<std::size_t>(rest.data() - text.data()));
        return sign * size.value_or(1);
    }
    return std::nullopt;
}

} // namespace

std::optional<Point> parse_complex(std::string_view cell) {
    constexpr std::size_t max_length = 400;
    if (cell.size() > max_length) return std::nullopt;
    const std::string plain = with_plain_characters(cell);
    std::string_view text = trim(plain);
    const bool has_brackets = text.starts_with('(') && text.ends_with(')');
    if (has_brackets) text = trim(text.substr(1, text.size() - 2));
    if (const auto imaginary = take_imaginary_part(text))
        return text.empty() ? std::optional(Point(0, *imaginary)) : std::nullopt;
    const auto real = take_number(text);
    if (!real) return std::nullopt;
    text = trim(text);
    // A real number in brackets is a negative one to an accountant.
    if (text.empty()) return has_brackets ? std::nullopt : std::optional(Point(*real));
    if (!text.starts_with('+') && !text.starts_with('-')) return std::nullopt;
    const auto imaginary = take_imaginary_part(text);
    return imaginary && text.empty() ? std::optional(Point(*real, *imaginary)) : std::nullopt;
}

std::string with_compact_complex_numbers(std::string_view text) {
    std::string compact;
    while (!text.empty()) {
        const bool after_real_part = !compact.empty() && (is_digit(compact.back()) || compact.back() == '.');
        const std::size_t sign = after_real_part ? text.find_first_not_of(' ') : npos;
        const bool has_sign = sign != npos && (text[sign] == '+' || text[sign] == '-');
        std::string_view rest = has_sign ? text.substr(sign) : "";
        if (has_sign && take_imaginary_part(rest)) {
            for (const char c : text.substr(0, text.size() - rest.size()))
                if (!is_space(c)) compact += c;
            text = rest;
        } else {
            compact += text.front();
            text.remove_prefix(1);
        }
    }
    return compact;
}

} // namespace epi
