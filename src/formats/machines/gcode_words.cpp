#include "formats/machines/gcode_words.hpp"
#include "base/error.hpp"
#include "base/geometry.hpp"
#include "base/text.hpp"

#include <cmath>

namespace epi {
namespace {

/// Returns the number after the letter that `block` begins with. Numbers have no exponents: in X1E2, E is the extruder.
std::string_view word_digits(std::string_view block) {
    return block.substr(1, block.find_first_not_of("+-.0123456789", 1) - 1);
}

/// True if the block is nothing but letters that each have a number.
bool has_only_whole_words(std::string_view block) {
    while (!block.empty()) {
        const std::string_view digits = word_digits(block);
        if (!is_letter(block.front()) || !parse_number(digits)) return false;
        block.remove_prefix(1 + digits.size());
    }
    return true;
}

/// True if a word of the block is G0, G1, G2 or G3.
bool has_motion_word(std::string_view block) {
    for (std::size_t at = block.find('G'); at != npos; at = block.find('G', at + 1))
        if (parse_number(word_digits(block.substr(at))).value_or(infinity) <= 3) return true;
    return false;
}

bool is_lone_m_code(std::string_view block) {
    constexpr std::size_t max_size = 16;
    if (block.size() > max_size) return false;
    if (block.starts_with('N')) block.remove_prefix(1 + word_digits(block).size());
    return block.starts_with('M') && block.size() > 1 && word_digits(block).size() + 1 == block.size();
}

bool is_among(int number, std::initializer_list<int> numbers) {
    return std::ranges::count(numbers, number) > 0;
}

bool is_other_m_command(int number, std::string_view block) {
    // These are followed by a message, or by the name of a file or an object.
    if (is_among(number, {16, 23, 28, 32, 33, 115, 117, 118, 486, 550, 928})) return true;
    // These control the tool or call a subroutine, and may have bare letters. A quoted name is a firmware's macro.
    const bool is_obeyed = is_among(number, {3, 4, 5, 6, 7, 8, 9, 82, 83, 97, 98, 106, 107, 280, 300});
    if (is_obeyed) return block.find_first_of("\"'") != npos;
    // The text of a pause may look like words, as in "M0 X2".
    const bool is_pause = number <= 1;
    return !has_only_whole_words(block) || (is_pause && !has_motion_word(block));
}

bool is_other_g_command(int number, std::string_view block) {
    constexpr int first_vendor_code = 100;
    if (has_motion_word(block)) return false;
    // On a printer these level the bed, clean, park or calibrate. Their X and Y are not the end of a line.
    if (number >= first_vendor_code || is_among(number, {6, 11, 12, 26, 27, 29, 31, 32, 33, 34, 35, 39})) return true;
    // These have another meaning on a mill, where every letter has a number.
    return is_among(number, {4, 10, 30, 42, 60, 61, 76, 80}) && !has_only_whole_words(block);
}

} // namespace

bool is_other_command(std::string_view block) {
    constexpr double max_code = 1e6;
    if (block.starts_with("T?")) return true; // Prusa's printers ask for a tool in this way.
    if (!block.starts_with('G') && !block.starts_with('M')) return false;
    const std::string_view digits = block.substr(1, block.find_first_not_of("0123456789", 1) - 1);
    const double number = parse_number(digits).value_or(max_code);
    if (number >= max_code) return block.starts_with('M') && !digits.empty();
    const auto code = static_cast<int>(number);
    return block.starts_with('M') ? is_other_m_command(code, block) : is_other_g_command(code, block);
}

std::string gcode_block(std::string_view line) {
    std::string block;
    int comment_depth = 0;
    bool after_space = false;
    for (const char c : line) {
        // Text after an M code may begin with digits, as in "M0 50 left". A quote keeps them out of the code's number.
        if (after_space && is_digit(c) && comment_depth == 0 && is_lone_m_code(block)) block += '"';
        after_space = is_space(c);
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
    while (!block.empty()) take_word(block);
}

void GcodeWords::take_word(std::string_view& block) {
    constexpr double max_value = 1e8;
    const char letter = block.front();
    if (block.find_first_of("#[") < 2) throw Error("variables and expressions cannot be read; save it as plain G-code");
    if (!is_letter(letter)) throw Error("'{}' is not a word of G-code", excerpt(block));
    const std::string_view digits = word_digits(block);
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
