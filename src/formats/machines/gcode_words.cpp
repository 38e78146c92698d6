#include "formats/machines/gcode_words.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <cmath>

namespace epi {

std::string gcode_block(std::string_view line) {
    std::string block;
    int comment_depth = 0;
    for (const char c : line) {
        // In an expression, which is in square brackets, '*' multiplies.
        const bool starts_checksum = c == '*' && block.find('[') == npos;
        if (comment_depth == 0 && (c == ';' || starts_checksum)) break;
        if (c == '(') ++comment_depth;
        if (comment_depth == 0 && !is_space(c)) block += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        if (c == ')' && comment_depth > 0) --comment_depth;
    }
    // A slash marks a block that the machine's operator may choose to skip.
    if (block.starts_with('/')) block.erase(0, 1);
    const bool has_line_number = block.starts_with('N') && block.size() > 1 && is_digit(block[1]);
    if (has_line_number) block.erase(0, block.find_first_not_of("0123456789", 1));
    return block;
}

GcodeWords::GcodeWords(std::string_view block) {
    // After a message code, the rest of the block is free text.
    while (!block.empty() && !has_m(m_code::display_message) && !has_m(m_code::serial_message)) take_word(block);
}

void GcodeWords::take_word(std::string_view& block) {
    constexpr double max_value = 1e8;
    const char letter = block.front();
    if (block.find_first_of("#[") < 2) throw Error("variables and expressions cannot be read; save it as plain G-code");
    if (!is_letter(letter)) throw Error("'{}' is not a word of G-code", excerpt(block));
    // Numbers have no exponents: in X1E2, E is the extruder.
    const std::string_view digits = block.substr(1, block.find_first_not_of("+-.0123456789", 1) - 1);
    const auto value = digits.empty() ? 0 : parse_number(digits);
    if (!value || !(std::abs(*value) < max_value)) throw Error("{}{} is not a number", letter, excerpt(digits));
    // Homing and some M codes name an axis by its letter alone, as in "G28 X".
    if (digits.empty() && !has_g(g_code::home) && m_codes_.empty()) throw Error("{} has no number", letter);
    if (letter == 'G' || letter == 'M') {
        std::vector<int>& codes = letter == 'G' ? g_codes_ : m_codes_;
        codes.push_back(static_cast<int>(std::lround(*value * 10)));
    }
    values_.at(static_cast<std::size_t>(letter - 'A')) = value;
    block.remove_prefix(1 + digits.size());
}

} // namespace epi
