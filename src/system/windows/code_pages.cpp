#include "system/code_pages.hpp"
#include "system/windows/win32.hpp"

namespace epi {
namespace {

std::size_t append_western(std::string_view bytes, std::string& text) {
    // Windows passes the five unassigned bytes as control characters.
    bytes = bytes.substr(0, bytes.find_first_of("\x81\x8D\x8F\x90\x9D"));
    std::wstring units(bytes.size(), L'\0');
    MultiByteToWideChar(1252, 0, bytes.data(), static_cast<int>(bytes.size()), units.data(),
                        static_cast<int>(units.size()));
    text += win32::narrow(units);
    return bytes.size();
}

/// Windows converts only from its own UTF-16, and does not say where that is damaged.
std::size_t append_unicode(std::string_view bytes, std::size_t width, bool big_endian, std::string& text) {
    const auto unit_at = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t byte = 0; byte < width; ++byte)
            unit = unit << 8U | static_cast<unsigned char>(bytes[at + (big_endian ? byte : width - 1 - byte)]);
        return unit;
    };
    std::wstring units;
    std::size_t at = 0;
    for (; at + width <= bytes.size(); at += width) {
        char32_t code = unit_at(at);
        if (width == 2 && at + 4 <= bytes.size() && IS_SURROGATE_PAIR(code, unit_at(at + 2))) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U | (unit_at(at) & 0x3FFU));
        }
        if (code > 0x10FFFF || IS_HIGH_SURROGATE(code) || IS_LOW_SURROGATE(code)) break;
        if (code >= 0x10000) units += static_cast<wchar_t>(0xD800 + ((code - 0x10000) >> 10U));
        units += static_cast<wchar_t>(code >= 0x10000 ? 0xDC00 + (code & 0x3FFU) : code);
    }
    text += win32::narrow(units);
    return at;
}

} // namespace

std::size_t append_decoded(std::string_view bytes, CodePage page, std::string& text) {
    using enum CodePage;
    if (page == windows_1252) return append_western(bytes, text);
    return append_unicode(bytes, page == utf16_little || page == utf16_big ? 2 : 4,
                          page == utf16_big || page == utf32_big, text);
}

} // namespace epi
