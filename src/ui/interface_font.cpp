#include "ui/interface_font.hpp"
#include "base/text.hpp"
#include "system/files.hpp"
#include "vector/shaper.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// The characters that are always loaded: Latin, Greek, Cyrillic, punctuation and arrows. ImGui takes pairs of a first
/// and a last character, followed by a zero.
constexpr std::array<ImWchar, 9> usual_ranges{0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2027, 0x2190, 0x2193, 0};
/// This many added characters fit in the textures of any device.
constexpr std::size_t max_added_characters = 4000;
constexpr char32_t first_non_ascii = 0x80;

/// Returns true if face `index` of a font file has TrueType or CFF outlines. ImGui aborts on any other font.
bool imgui_can_read(std::string_view font, std::size_t index) {
    // These sizes and offsets are in bytes, and come from the OpenType file format.
    constexpr std::size_t collection_header_size = 12; // A 4-byte offset for each face follows it.
    constexpr std::size_t face_header_size = 12;       // The table records follow it.
    constexpr std::size_t table_count_offset = 4;
    constexpr std::size_t table_record_size = 16;
    constexpr std::size_t truetype_version = 0x10000;

    const auto read_big_endian = [font](std::size_t offset, std::size_t width) {
        std::size_t value = 0;
        for (const char byte : font.substr(std::min(offset, font.size()), width))
            value = value << 8U | static_cast<unsigned char>(byte);
        return value;
    };
    const bool is_collection = font.starts_with("ttcf");
    const std::size_t start = is_collection ? read_big_endian(collection_header_size + 4 * index, 4) : 0;
    if (start + face_header_size > font.size()) return false;
    const bool known_version = read_big_endian(start, 4) == truetype_version || font.substr(start, 4) == "OTTO";
    if (!known_version) return false;
    const std::size_t table_count = read_big_endian(start + table_count_offset, 2);
    const std::string_view tables = font.substr(start + face_header_size, table_record_size * table_count);
    return tables.find("glyf") != npos || tables.find("CFF ") != npos;
}

/// The atlas keeps pointers to `bytes` and `ranges`.
void add_face(ImFontAtlas& atlas, ImFontConfig config, const FontFile& file, std::string& bytes,
              const ImWchar* ranges) {
    config.FontDataOwnedByAtlas = false;
    config.FontNo = static_cast<decltype(config.FontNo)>(file.index);
    atlas.AddFontFromMemoryTTF(bytes.data(), static_cast<int>(bytes.size()), config.SizePixels, &config, ranges);
}

} // namespace

InterfaceFont::InterfaceFont()
    : installed_("Inter,Segoe UI,Cantarell,Noto Sans,DejaVu Sans"), main_face_(face_for('A')) {}

InterfaceFont::Face* InterfaceFont::face_for(char32_t character) {
    std::optional<FontFile> file = installed_.font_for(character);
    if (!file) return nullptr;
    // The higher bits select an instance of a variable font, which ImGui cannot do.
    constexpr int face_index_mask = 0xFFFF;
    file->index &= face_index_mask;
    const auto [entry, is_new] = faces_.try_emplace(*file);
    Face& face = entry->second;
    try {
        if (is_new) face.bytes = read_file(file->path);
    } catch (const Error&) {
        return nullptr;
    }
    if (!imgui_can_read(face.bytes, static_cast<std::size_t>(file->index))) face.bytes = {};
    return face.bytes.empty() ? nullptr : &face;
}

bool InterfaceFont::learn(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < first_non_ascii; })) return false;
    bool added = false;
    for (const char32_t character : decode_utf8(text)) {
        if (character < first_non_ascii || character > IM_UNICODE_CODEPOINT_MAX) continue;
        if (seen_characters_.size() >= max_added_characters) break;
        const bool is_new = seen_characters_.insert(character).second;
        if (!is_new) continue;
        Face* const face = face_for(character);
        if (face == nullptr) continue;
        // A range of one character goes in before the final zero.
        if (!face->ranges.empty()) face->ranges.pop_back();
        const auto code = static_cast<ImWchar>(character);
        face->ranges.insert(face->ranges.end(), {code, code, 0});
        added = true;
    }
    return added;
}

void InterfaceFont::fill(ImFontAtlas& atlas, float pixels) {
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 2;
    atlas.Clear();
    if (main_face_ == nullptr) atlas.AddFontDefault(&config);
    for (auto& [file, face] : faces_)
        if (&face == main_face_) add_face(atlas, config, file, face.bytes, usual_ranges.data());
    // The added characters are merged into the first font.
    config.MergeMode = true;
    for (auto& [file, face] : faces_)
        if (!face.ranges.empty()) add_face(atlas, config, file, face.bytes, face.ranges.data());
}

void InterfaceFont::add_large(ImFontAtlas& atlas, float pixels) {
    static constexpr std::array<ImWchar, 5> ranges{0x20, 0x7E, 0xD7, 0xD7, 0};
    ImFontConfig config;
    config.SizePixels = pixels;
    config.OversampleH = 1;
    if (main_face_ == nullptr) atlas.AddFontDefault(&config);
    for (auto& [file, face] : faces_)
        if (&face == main_face_) add_face(atlas, config, file, face.bytes, ranges.data());
}

} // namespace epi
