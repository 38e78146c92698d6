#pragma once

#include <array>
#include <string>
#include <string_view>

namespace epi {

enum class CodePage { utf16_little, utf16_big, utf32_little, utf32_big, windows_1252 };

/// As iconv knows it.
constexpr const char* name_of(CodePage page) {
    return std::array{"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "WINDOWS-1252"}.at(
        static_cast<std::size_t>(page));
}

/// Appends `bytes` to `text` as UTF-8, up to the first that are no character. Gives how many it took.
std::size_t append_decoded(std::string_view bytes, CodePage page, std::string& text);

} // namespace epi
