// Finds fonts with DirectWrite. The list has the families that were asked for, then some common ones that cover many
// scripts, and then all the other installed families.
#include "system/fonts.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "system/disk.hpp"
#include "system/windows/win32.hpp"

#include <dwrite.h>
#include <wrl/client.h>

#include <algorithm>
#include <array>
#include <map>

namespace epi {
namespace {

using Microsoft::WRL::ComPtr;

/// Returns the family that browsers on Windows use for a generic CSS family or a standard PostScript one. For any other
/// name it returns an empty string.
std::string_view substitute_for(std::string_view family) {
    static const std::map<std::string_view, std::string_view> families{
        {"sans", "Segoe UI"},         {"system-ui", "Segoe UI"},    {"sans-serif", "Arial"},    {"helvetica", "Arial"},
        {"serif", "Times New Roman"}, {"times", "Times New Roman"}, {"courier", "Courier New"}, {"mono", "Consolas"},
        {"monospace", "Consolas"},    {"cursive", "Comic Sans MS"}, {"fantasy", "Impact"}};
    const auto found = families.find(lower(family));
    return found != families.end() ? found->second : "";
}

/// These are tried before the other installed families, which come in alphabetical order. The last two are for Wine.
constexpr std::array fallback_families{"Segoe UI",   "Arial",         "Microsoft YaHei", "Yu Gothic",   "Malgun Gothic",
                                       "Nirmala UI", "Leelawadee UI", "Segoe UI Symbol", "DejaVu Sans", "Tahoma"};

/// Reads a pattern in fontconfig's notation, such as "Family,Family:bold:italic".
FontRequest parse_font_pattern(std::string_view name) {
    static const std::map<std::string_view, int> weights{
        {"thin", 100},     {"extralight", 200}, {"light", 300},     {"medium", 500}, {"semibold", 600},
        {"demibold", 600}, {"bold", 700},       {"extrabold", 800}, {"black", 900},  {"heavy", 900}};
    const std::size_t colon = std::min(name.size(), name.find(':'));
    FontRequest wish;
    for (const std::string_view family : split(name.substr(0, colon), ','))
        if (!family.empty()) wish.families.emplace_back(family);
    const std::string styles = lower(name.substr(colon));
    for (const std::string_view style : words(styles, ":= ")) {
        const auto weight = weights.find(style);
        if (weight != weights.end()) wish.weight = weight->second;
        if (style == "italic" || style == "oblique") wish.italic = true;
    }
    return wish;
}

ComPtr<IDWriteFactory> font_factory() {
    ComPtr<IDWriteFactory> factory;
    if (FAILED(DWriteCreateFactory(DWRITE_FACTORY_TYPE_SHARED, __uuidof(IDWriteFactory),
                                   reinterpret_cast<IUnknown**>(factory.GetAddressOf()))))
        throw Error("the installed fonts cannot be looked up");
    return factory;
}

/// Opens the first face in a font file. Throws Error if the file is not a font.
ComPtr<IDWriteFontFace> face_in(const std::string& name) {
    const auto factory = font_factory();
    ComPtr<IDWriteFontFile> file;
    ComPtr<IDWriteFontFace> face;
    BOOL supported = FALSE;
    DWRITE_FONT_FILE_TYPE file_type{};
    DWRITE_FONT_FACE_TYPE type{};
    UINT32 count = 0;
    if (FAILED(factory->CreateFontFileReference(win32::wide(name_for_programs(name)).c_str(), nullptr, &file)) ||
        FAILED(file->Analyze(&supported, &file_type, &type, &count)) || supported == FALSE ||
        FAILED(factory->CreateFontFace(type, 1, file.GetAddressOf(), 0, DWRITE_FONT_SIMULATIONS_NONE, &face)))
        throw Error("{}: this is not a TrueType or OpenType font", name);
    return face;
}

/// Returns the font's file, or nothing if the font is not stored in a single file on this computer.
std::optional<FontFile> file_of(IDWriteFont& font) {
    ComPtr<IDWriteFontFace> face;
    ComPtr<IDWriteFontFile> file;
    ComPtr<IDWriteFontFileLoader> any_loader;
    ComPtr<IDWriteLocalFontFileLoader> loader;
    UINT32 count = 1;
    const void* key = nullptr;
    UINT32 key_size = 0;
    UINT32 length = 0;
    if (FAILED(font.CreateFontFace(&face)) || FAILED(face->GetFiles(&count, &file)) ||
        FAILED(file->GetReferenceKey(&key, &key_size)) || FAILED(file->GetLoader(&any_loader)) ||
        FAILED(any_loader.As(&loader)) || FAILED(loader->GetFilePathLengthFromKey(key, key_size, &length)))
        return std::nullopt;
    std::wstring path(length, L'\0');
    if (FAILED(loader->GetFilePathFromKey(key, key_size, path.data(), length + 1))) return std::nullopt;
    return FontFile{.path = win32::narrow(path), .index = static_cast<int>(face->GetIndex())};
}

/// Returns the font of one family that is nearest to the wish in weight and slant, or null if that fails.
ComPtr<IDWriteFont> best_font_in_family(IDWriteFontCollection& installed, UINT32 family_index,
                                        const FontRequest& wish) {
    const auto weight = static_cast<DWRITE_FONT_WEIGHT>(std::clamp(wish.weight, 1, 999));
    const DWRITE_FONT_STYLE style = wish.italic ? DWRITE_FONT_STYLE_ITALIC : DWRITE_FONT_STYLE_NORMAL;
    ComPtr<IDWriteFontFamily> family;
    ComPtr<IDWriteFont> font;
    if (FAILED(installed.GetFontFamily(family_index, &family))) return nullptr;
    if (FAILED(family->GetFirstMatchingFont(weight, DWRITE_FONT_STRETCH_NORMAL, style, &font))) return nullptr;
    return font;
}

bool face_has_character(IDWriteFontFace& face, UINT32 code_point) {
    UINT16 glyph = 0; // Glyph 0 is the one that stands for a missing character.
    return SUCCEEDED(face.GetGlyphIndices(&code_point, 1, &glyph)) && glyph != 0;
}

bool font_has_character(IDWriteFont& font, UINT32 code_point) {
    BOOL exists = FALSE;
    return SUCCEEDED(font.HasCharacter(code_point, &exists)) && exists != FALSE;
}

} // namespace

struct FontList::State {
    /// Fills `fonts`, with the best match first. Returns whether the wish's first family is installed or generic.
    bool sort_by(const FontRequest& wish) {
        ComPtr<IDWriteFontCollection> installed;
        if (FAILED(font_factory()->GetSystemFontCollection(&installed, FALSE)))
            throw Error("the installed fonts cannot be looked up");

        bool first_found = true;
        for (std::size_t i = 0; i < wish.families.size(); ++i) {
            const bool is_installed = add_family(*installed.Get(), wish.families[i], wish);
            const std::string_view substitute = substitute_for(wish.families[i]);
            add_family(*installed.Get(), substitute, wish);
            if (i == 0) first_found = is_installed || !substitute.empty();
        }
        for (const char* family : fallback_families) add_family(*installed.Get(), family, wish);
        for (UINT32 index = 0; index < installed->GetFontFamilyCount(); ++index) {
            // A symbol font has pictures in place of letters, so it is used only if it is asked for by name.
            const ComPtr<IDWriteFont> font = best_font_in_family(*installed.Get(), index, wish);
            if (font && font->IsSymbolFont() == FALSE) fonts.push_back(font);
        }
        return first_found;
    }

    /// Appends the best font of the family called `name`, and returns whether that family is installed.
    bool add_family(IDWriteFontCollection& installed, std::string_view name, const FontRequest& wish) {
        UINT32 index = 0;
        BOOL exists = FALSE;
        installed.FindFamilyName(win32::wide(name).c_str(), &index, &exists);
        if (exists == FALSE) return false;
        const ComPtr<IDWriteFont> font = best_font_in_family(installed, index, wish);
        if (font) fonts.push_back(font);
        return true;
    }

    std::string given_path;             ///< The path of the font file that the user gave, if any.
    ComPtr<IDWriteFontFace> given_face; ///< The font in that file, or null.
    std::vector<ComPtr<IDWriteFont>> fonts;
};

FontList::FontList(const std::string& name) : state_(std::make_shared<State>()) {
    if (file_info(name).is_file()) {
        state_->given_path = name;
        state_->given_face = face_in(name);
    }
    found_ = state_->sort_by(state_->given_face ? FontRequest() : parse_font_pattern(name));
}

// DirectWrite caches its list of the installed fonts, so there is nothing to share with another FontList.
FontList::FontList(const FontRequest& wish, const FontList* /*other*/)
    : state_(std::make_shared<State>()), found_(state_->sort_by(wish)) {}

std::optional<FontFile> FontList::font_for(char32_t character) const {
    if (state_->given_face && face_has_character(*state_->given_face.Get(), character))
        return FontFile{.path = state_->given_path};
    for (const ComPtr<IDWriteFont>& font : state_->fonts) {
        if (!font_has_character(*font.Get(), character)) continue;
        if (auto file = file_of(*font.Get())) return file;
    }
    return std::nullopt;
}

} // namespace epi
