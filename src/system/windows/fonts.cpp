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

/// What browsers on Windows take for CSS's generic families and for PostScript's standard ones.
std::string_view stand_in_for(std::string_view family) {
    static const std::map<std::string_view, std::string_view> families{
        {"sans", "Segoe UI"},         {"system-ui", "Segoe UI"},    {"sans-serif", "Arial"},    {"helvetica", "Arial"},
        {"serif", "Times New Roman"}, {"times", "Times New Roman"}, {"courier", "Courier New"}, {"mono", "Consolas"},
        {"monospace", "Consolas"},    {"cursive", "Comic Sans MS"}, {"fantasy", "Impact"}};
    const auto found = families.find(lower(family));
    return found != families.end() ? found->second : "";
}

/// Tried before the rest, whose order is the alphabet's. The last two are for Wine.
constexpr std::array usual_families{"Segoe UI",   "Arial",         "Microsoft YaHei", "Yu Gothic",   "Malgun Gothic",
                                    "Nirmala UI", "Leelawadee UI", "Segoe UI Symbol", "DejaVu Sans", "Tahoma"};

/// "Family,Family:bold:italic", as fontconfig spells it.
FontWish wish_of(std::string_view name) {
    static const std::map<std::string_view, int> weights{
        {"thin", 100},     {"extralight", 200}, {"light", 300},     {"medium", 500}, {"semibold", 600},
        {"demibold", 600}, {"bold", 700},       {"extrabold", 800}, {"black", 900},  {"heavy", 900}};
    const std::size_t colon = std::min(name.size(), name.find(':'));
    FontWish wish;
    for (const std::string_view family : split(name.substr(0, colon), ','))
        if (!family.empty()) wish.families.emplace_back(family);
    const std::string styles = lower(name.substr(colon));
    for (const std::string_view style : words(styles, ":= ")) {
        if (const auto weight = weights.find(style); weight != weights.end()) wish.weight = weight->second;
        wish.italic = wish.italic || style == "italic" || style == "oblique";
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

/// Nothing for a font that is not in one file on this machine.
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
    return FontFile{win32::narrow(path), static_cast<int>(face->GetIndex())};
}

} // namespace

struct FontList::State {
    /// Gives whether the first family is installed, or is a generic one.
    bool sort_by(const FontWish& wish) {
        ComPtr<IDWriteFontCollection> installed;
        if (FAILED(font_factory()->GetSystemFontCollection(&installed, FALSE)))
            throw Error("the installed fonts cannot be looked up");
        const auto add = [&](UINT32 index, bool wanted) {
            ComPtr<IDWriteFontFamily> family;
            ComPtr<IDWriteFont> font;
            if (SUCCEEDED(installed->GetFontFamily(index, &family)) &&
                SUCCEEDED(family->GetFirstMatchingFont(
                    static_cast<DWRITE_FONT_WEIGHT>(std::clamp(wish.weight, 1, 999)), DWRITE_FONT_STRETCH_NORMAL,
                    wish.italic ? DWRITE_FONT_STYLE_ITALIC : DWRITE_FONT_STYLE_NORMAL, &font)) &&
                (wanted || font->IsSymbolFont() == FALSE))
                fonts.push_back(font);
        };
        const auto add_named = [&](std::string_view name) {
            UINT32 index = 0;
            BOOL exists = FALSE;
            installed->FindFamilyName(win32::wide(name).c_str(), &index, &exists);
            if (exists != FALSE) add(index, true);
            return exists != FALSE;
        };
        bool first_found = wish.families.empty();
        for (const std::string& family : wish.families) {
            const bool found = add_named(family) || !stand_in_for(family).empty();
            add_named(stand_in_for(family));
            first_found = first_found || (found && &family == wish.families.data());
        }
        for (const char* family : usual_families) add_named(family);
        for (UINT32 index = 0; index < installed->GetFontFamilyCount(); ++index) add(index, false);
        return first_found;
    }

    std::string own_name;
    ComPtr<IDWriteFontFace> own_face;
    std::vector<ComPtr<IDWriteFont>> fonts;
};

FontList::FontList(const std::string& name) : state_(std::make_shared<State>()) {
    if (facts_of(name).is_file()) {
        state_->own_name = name;
        state_->own_face = face_in(name);
    }
    found_ = state_->sort_by(state_->own_face ? FontWish() : wish_of(name));
}

// Windows keeps the survey itself.
FontList::FontList(const FontWish& wish, const FontList* /*other*/)
    : state_(std::make_shared<State>()), found_(state_->sort_by(wish)) {}

std::optional<FontFile> FontList::font_for(char32_t character) const {
    const UINT32 code = character;
    if (UINT16 glyph = 0;
        state_->own_face && SUCCEEDED(state_->own_face->GetGlyphIndices(&code, 1, &glyph)) && glyph != 0)
        return FontFile{state_->own_name};
    for (const ComPtr<IDWriteFont>& font : state_->fonts)
        if (BOOL has = FALSE; SUCCEEDED(font->HasCharacter(code, &has)) && has != FALSE)
            if (auto file = file_of(*font.Get())) return file;
    return std::nullopt;
}

} // namespace epi
