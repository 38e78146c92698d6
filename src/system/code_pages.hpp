// Converts text from other encodings to UTF-8.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace epi {

/// The encodings that can be converted. "Little" and "big" give the byte order.
enum class CodePage { utf16_little, utf16_big, utf32_little, utf32_big, windows_1252 };

/// Returns the encoding's standard name, which iconv accepts.
constexpr const char* name_of(CodePage page) {
    constexpr std::array names{"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};
    return names.at(static_cast<std::size_t>(page));
}

/// Converts `bytes` to UTF-8 and appends them to `text`. It stops at the first invalid or incomplete character, and
/// returns the number of bytes that it converted. Throws Error if the system lacks the encoding.
std::size_t append_decoded(std::string_view bytes, CodePage page, std::string& text);

} // namespace epi
