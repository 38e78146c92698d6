#include "system/fonts.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "system/disk.hpp"

#include <fontconfig/fontconfig.h>

#include <span>

namespace epi {
namespace {

using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;

std::shared_ptr<FcConfig> survey_fonts() {
    return {FcInitLoadConfigAndFonts(), FcConfigDestroy};
}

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

struct FontList::State {
    /// Gives whether the first family is installed, or is a generic one.
    bool sort_by(FcPattern* pattern) {
        const std::string family = lower(property(pattern, FC_FAMILY));
        FcConfigSubstitute(config.get(), pattern, FcMatchPattern);
        FcDefaultSubstitute(pattern);
        FcResult result = FcResultMatch;
        fonts.reset(FcFontSort(config.get(), pattern, FcTrue, nullptr, &result));
        bool found = family.starts_with("sans") || family == "serif" || family.starts_with("mono") || family.empty();
        for (int index = 0; fonts && fonts->nfont > 0 && index < 4; ++index)
            found = found || lower(property(*fonts->fonts, FC_FAMILY, index)) == family;
        return found;
    }

    std::shared_ptr<FcConfig> config;
    Pattern own_file{nullptr, FcPatternDestroy};
    std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> fonts{nullptr, FcFontSetDestroy};
};

FontList::FontList(const std::string& name) : state_(std::make_shared<State>()) {
    state_->config = survey_fonts();
    if (facts_of(name).is_file()) {
        int faces = 0;
        state_->own_file.reset(FcFreeTypeQuery(fc_text(name), 0, nullptr, &faces));
        if (!state_->own_file) throw Error("{}: this is not a font", name);
    }
    const std::string wanted = state_->own_file || name.empty() ? "sans" : name;
    const Pattern pattern(FcNameParse(fc_text(wanted)), FcPatternDestroy);
    if (!state_->config || !pattern) throw Error("the font '{}' cannot be looked up", excerpt(name));
    found_ = state_->sort_by(pattern.get());
}

FontList::FontList(const FontWish& wish, const FontList* other) : state_(std::make_shared<State>()) {
    state_->config = other != nullptr ? other->state_->config : survey_fonts();
    const Pattern pattern(FcPatternCreate(), FcPatternDestroy);
    if (!state_->config || !pattern) throw Error("the installed fonts cannot be looked up");
    for (const std::string& family : wish.families) FcPatternAddString(pattern.get(), FC_FAMILY, fc_text(family));
    FcPatternAddInteger(pattern.get(), FC_WEIGHT, FcWeightFromOpenType(wish.weight));
    FcPatternAddInteger(pattern.get(), FC_SLANT, wish.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    found_ = state_->sort_by(pattern.get());
}

std::optional<FontFile> FontList::font_for(char32_t character) const {
    if (auto file = state_->own_file ? file_with(state_->own_file.get(), character) : std::nullopt) return file;
    if (!state_->fonts) return std::nullopt;
    for (const FcPattern* font : std::span(state_->fonts->fonts, static_cast<std::size_t>(state_->fonts->nfont)))
        if (auto file = file_with(font, character)) return file;
    return std::nullopt;
}

} // namespace epi
