// Converts text on Windows. Each encoding is first turned into the system's UTF-16, and that into UTF-8.
#include "system/code_pages.hpp"
#include "system/windows/win32.hpp"

namespace epi {
namespace {

// UTF-16 writes a code point beyond its first plane as two surrogates, each of which holds 10 bits.
constexpr char32_t first_paired_code_point = 0x10000;
constexpr char32_t last_code_point = 0x10FFFF;
constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr unsigned surrogate_bits = 10;
constexpr char32_t surrogate_mask = (1U << surrogate_bits) - 1;

std::size_t append_windows_1252(std::string_view bytes, std::string& text) {
    constexpr UINT code_page = 1252;
    // The text ends at any of the five unassigned bytes. Windows would convert them to control characters.
    bytes = bytes.substr(0, bytes.find_first_of("\x81\x8D\x8F\x90\x9D"));
    std::wstring units(bytes.size(), L'\0');
    MultiByteToWideChar(code_page, 0, bytes.data(), static_cast<int>(bytes.size()), units.data(),
                        static_cast<int>(units.size()));
    text += win32::narrow(units);
    return bytes.size();
}

char32_t join_surrogates(char32_t high, char32_t low) {
    return first_paired_code_point + (((high & surrogate_mask) << surrogate_bits) | (low & surrogate_mask));
}

void append_utf16(char32_t code_point, std::wstring& units) {
    if (code_point < first_paired_code_point) {
        units += static_cast<wchar_t>(code_point);
        return;
    }
    const char32_t offset = code_point - first_paired_code_point;
    units += static_cast<wchar_t>(first_high_surrogate + (offset >> surrogate_bits));
    units += static_cast<wchar_t>(first_low_surrogate + (offset & surrogate_mask));
}

/// Decodes UTF-16 or UTF-32, whose code units have `width` bytes. Windows cannot do this for us: it converts only from
/// little-endian UTF-16, and does not say where that is damaged.
std::size_t append_unicode(std::string_view bytes, std::size_t width, bool big_endian, std::string& text) {
    const auto unit_at = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t byte = 0; byte < width; ++byte) {
            const std::size_t offset = big_endian ? byte : width - 1 - byte;
            unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + offset]);
        }
        return unit;
    };
    std::wstring units;
    std::size_t at = 0;
    for (; at + width <= bytes.size(); at += width) {
        char32_t code_point = unit_at(at);
        const bool has_room_for_pair = width == 2 && at + 2 * width <= bytes.size();
        if (has_room_for_pair && IS_SURROGATE_PAIR(code_point, unit_at(at + width))) {
            at += width;
            code_point = join_surrogates(code_point, unit_at(at));
        }
        if (code_point > last_code_point || IS_HIGH_SURROGATE(code_point) || IS_LOW_SURROGATE(code_point)) break;
        append_utf16(code_point, units);
    }
    text += win32::narrow(units);
    return at;
}

} // namespace

std::size_t append_decoded(std::string_view bytes, CodePage page, std::string& text) {
    using enum CodePage;
    if (page == windows_1252) return append_windows_1252(bytes, text);
    const bool is_utf16 = page == utf16_little || page == utf16_big;
    const bool big_endian = page == utf16_big || page == utf32_big;
    return append_unicode(bytes, is_utf16 ? 2 : 4, big_endian, text);
}

} // namespace epi
