#include "input/text/fonts.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <filesystem>
#include <span>

namespace epi {
namespace {

const FcChar8* fc_text(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

std::string property(const FcPattern* pattern, const char* name, int index = 0) {
    FcChar8* value = nullptr;
    return FcPatternGetString(pattern, name, index, &value) == FcResultMatch ? reinterpret_cast<const char*>(value)
                                                                             : "";
}

std::optional<FontFile> file_with(const FcPattern* font, char32_t character) {
    FcCharSet* characters = nullptr;
    FcBool outlines = FcFalse;
    FcBool coloured = FcFalse;
    FcPatternGetBool(font, FC_OUTLINE, 0, &outlines);
    FcPatternGetBool(font, FC_COLOR, 0, &coloured);
    if (outlines == FcFalse || coloured != FcFalse ||
        FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
        FcCharSetHasChar(characters, character) == FcFalse)
        return std::nullopt;
    FontFile file{property(font, FC_FILE)};
    FcPatternGetInteger(font, FC_INDEX, 0, &file.index);
    return file;
}

} // namespace

FontList::FontList(const std::string& name) : config_(FcInitLoadConfigAndFonts(), FcConfigDestroy) {
    std::error_code unknown;
    if (std::filesystem::is_regular_file(name, unknown)) {
        int faces = 0;
        own_file_.reset(FcFreeTypeQuery(fc_text(name), 0, nullptr, &faces));
        if (!own_file_) throw Error("{}: this is not a font", name);
    }
    const std::string wanted = own_file_ || name.empty() ? "sans" : name;
    const std::unique_ptr<FcPattern, void (*)(FcPattern*)> pattern(FcNameParse(fc_text(wanted)), FcPatternDestroy);
    if (!config_ || !pattern) throw Error("the font '{}' cannot be looked up", excerpt(name));
    sort_by(pattern.get());
}

FontList::FontList(const FontWish& wish, const FontList* other)
    : config_(other != nullptr ? other->config_
                               : std::shared_ptr<FcConfig>(FcInitLoadConfigAndFonts(), FcConfigDestroy)) {
    const std::unique_ptr<FcPattern, void (*)(FcPattern*)> pattern(FcPatternCreate(), FcPatternDestroy);
    if (!config_ || !pattern) throw Error("the installed fonts cannot be looked up");
    for (const std::string& family : wish.families) FcPatternAddString(pattern.get(), FC_FAMILY, fc_text(family));
    FcPatternAddInteger(pattern.get(), FC_WEIGHT, FcWeightFromOpenType(wish.weight));
    FcPatternAddInteger(pattern.get(), FC_SLANT, wish.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    sort_by(pattern.get());
}

void FontList::sort_by(FcPattern* pattern) {
    const std::string family = lower(property(pattern, FC_FAMILY));
    FcConfigSubstitute(config_.get(), pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result = FcResultMatch;
    fonts_.reset(FcFontSort(config_.get(), pattern, FcTrue, nullptr, &result));
    found_ = family.starts_with("sans") || family == "serif" || family.starts_with("mono") || family.empty();
    for (int index = 0; fonts_ && fonts_->nfont > 0 && index < 4; ++index)
        found_ = found_ || lower(property(*fonts_->fonts, FC_FAMILY, index)) == family;
}

std::optional<FontFile> FontList::font_for(char32_t character) const {
    if (auto file = own_file_ ? file_with(own_file_.get(), character) : std::nullopt) return file;
    if (!fonts_) return std::nullopt;
    for (const FcPattern* font : std::span(fonts_->fonts, static_cast<std::size_t>(fonts_->nfont)))
        if (auto file = file_with(font, character)) return file;
    return std::nullopt;
}

} // namespace epi
