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

// The command may be pasted into cmd or into PowerShell. Double quotes serve both, but each acts on some characters
// inside them, and they share no way to escape those.
std::optional<std::string> command_word(std::string_view text) {
    const auto plain = [](char c) { return is_letter(c) || is_digit(c) || std::string_view("+-_./:").find(c) != npos; };
    if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
    if (text.ends_with('\\') || std::ranges::any_of(text, [](unsigned char c) { return c < ' '; })) return std::nullopt;
    for (const char* active : {"\"", "$", "`", "%", "!", "\u201c", "\u201d", "\u201e"})
        if (text.find(active) != npos) return std::nullopt;
    return '"' + std::string(text) + '"';
}

} // namespace epi
