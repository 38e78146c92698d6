// Advice and quoting for Windows.
#include "system/wording.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {

std::string_view how_to_get(Need need) {
    if (need == Need::ffmpeg)
        return "install ffmpeg ('winget install Gyan.FFmpeg', or put the .exe files from ffmpeg.org beside "
               "epicycles.exe)";
    if (need == Need::poppler) return "install Poppler, with pdftocairo.exe on the PATH";
    return "install the newest driver from your GPU's maker";
}

// The command may be pasted into cmd or into PowerShell. Double quotes work in both, but each shell interprets some
// characters inside them, and no way of escaping those works in both.
std::optional<std::string> command_word(std::string_view text) {
    const auto needs_no_quotes = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view("+-_./:").find(c) != npos;
    };
    if (!text.empty() && std::ranges::all_of(text, needs_no_quotes)) return std::string(text);

    if (text.ends_with('\\')) return std::nullopt; // The backslash would escape the closing quote.
    const auto is_control = [](unsigned char c) { return c < ' '; };
    if (std::ranges::any_of(text, is_control)) return std::nullopt;
    // The last three are typographic quotes, which PowerShell treats as plain ones.
    for (const char* special : {"\"", "$", "`", "%", "!", "\u201c", "\u201d", "\u201e"})
        if (text.find(special) != npos) return std::nullopt;
    return '"' + std::string(text) + '"';
}

} // namespace epi
