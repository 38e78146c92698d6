// Both directions push bits into the low end of a word, and take a digit or a byte out whenever enough are pending.
#include "base/base64.hpp"

#include "base/text.hpp"

namespace epi {
namespace {
constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr unsigned bits_per_digit = 6;
constexpr unsigned digit_mask = (1U << bits_per_digit) - 1;
} // namespace

std::string to_base64(std::string_view bytes) {
    std::string text;
    unsigned bits = 0;
    unsigned pending_bits = 0;
    for (const char byte : bytes) {
        bits = (bits << 8U) | static_cast<unsigned char>(byte);
        pending_bits += 8;
        while (pending_bits >= bits_per_digit) {
            pending_bits -= bits_per_digit;
            text += alphabet[(bits >> pending_bits) & digit_mask];
        }
    }
    if (pending_bits > 0) text += alphabet[(bits << (bits_per_digit - pending_bits)) & digit_mask];
    while (text.size() % 4 != 0) text += '=';
    return text;
}

std::optional<std::string> from_base64(std::string_view text) {
    std::string bytes;
    unsigned bits = 0;
    unsigned pending_bits = 0;
    for (const char c : text) {
        if (c == '=' || is_space(c)) continue;
        const std::size_t digit = alphabet.find(c);
        if (digit == std::string_view::npos) return std::nullopt;
        bits = (bits << bits_per_digit) | static_cast<unsigned>(digit);
        pending_bits += bits_per_digit;
        if (pending_bits >= 8) {
            pending_bits -= 8;
            bytes += static_cast<char>((bits >> pending_bits) & 0xFFU);
        }
    }
    return bytes;
}

} // namespace epi
