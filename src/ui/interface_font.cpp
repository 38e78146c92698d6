#include "ui/interface_font.hpp"
#include "base/text.hpp"
#include "system/files.hpp"
#include "vector/shaper.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

// Latin, Greek, Cyrillic and punctuation.
constexpr std::array<ImWchar, 9> usual_ranges{0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2027, 0x2190, 0x2193, 0};
constexpr std::size_t most_letters = 4000; // which fit any device's textures

/// ImGui aborts on anything but TrueType or CFF outlines.
bool imgui_can_read(std::string_view font, std::size_t index) {
    const auto number = [font](std::size_t at, std::size_t width) {
        std::size_t value = 0;
        for (const char byte : font.substr(std::min(at, font.size()), width))
            value = value << 8U | static_cast<unsigned char>(byte);
        return value;
    };
    const std::size_t start = font.starts_with("ttcf") ? number(12 + 4 * index, 4) : 0;
    if (start + 12 > font.size() || (number(start, 4) != 0x10000 && font.substr(start, 4) != "OTTO")) return false;
    const std::string_view tables = font.substr(start + 12, 16 * number(start + 4, 2));
    return tables.find("glyf") != npos || tables.find("CFF ") != npos;
}

} // namespace

InterfaceFont::InterfaceFont() : installed_("Inter,Segoe UI,Cantarell,Noto Sans,DejaVu Sans"), main_(part_for('A')) {}

InterfaceFont::Part* InterfaceFont::part_for(char32_t character) {
    std::optional<FontFile> file = installed_.font_for(character);
    if (!file) return nullptr;
    file->index &= 0xFFFF; // the rest names an instance of a variable font
    const auto [place, is_new] = parts_.try_emplace(*file);
    Part& part = place->second;
    try {
        if (is_new) part.bytes = read_file(file->path);
    } catch (const Error&) {
        return nullptr;
    }
    if (!imgui_can_read(part.bytes, static_cast<std::size_t>(file->index))) part.bytes = {};
    return part.bytes.empty() ? nullptr : &part;
}

bool InterfaceFont::learn(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) return false;
    bool grown = false;
    for (const char32_t character : characters_of(text)) {
        if (character < 0x80 || character > IM_UNICODE_CODEPOINT_MAX || met_.size() >= most_letters ||
            !met_.insert(character).second)
            continue;
        if (Part* const part = part_for(character)) {
            if (!part->ranges.empty()) part->ranges.pop_back();
            part->ranges.insert(part->ranges.end(),
                                {static_cast<ImWchar>(character), static_cast<ImWchar>(character), 0});
            grown = true;
        }
    }
    return grown;
}

void InterfaceFont::fill(ImFontAtlas& atlas, float pixels) {
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 2;
    const auto add = [&](const FontFile& file, Part& part, const ImWchar* ranges) {
        config.FontDataOwnedByAtlas = false;
        config.FontNo = static_cast<decltype(config.FontNo)>(file.index);
        atlas.AddFontFromMemoryTTF(part.bytes.data(), static_cast<int>(part.bytes.size()), pixels, &config, ranges);
    };
    atlas.Clear();
    if (main_ == nullptr) atlas.AddFontDefault(&config);
    for (auto& [file, part] : parts_)
        if (&part == main_) add(file, part, usual_ranges.data());
    config.MergeMode = true;
    for (auto& [file, part] : parts_)
        if (!part.ranges.empty()) add(file, part, part.ranges.data());
}

} // namespace epi
