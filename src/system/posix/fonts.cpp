// Finds fonts with fontconfig.
#include "system/fonts.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "system/bundle.hpp"
#include "system/disk.hpp"

#include <fontconfig/fontconfig.h>

#include <span>

namespace epi {
namespace {

using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;

const FcChar8* fc_text(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

bool has_configuration() {
    const std::unique_ptr<FcConfig, void (*)(FcConfig*)> empty(FcConfigCreate(), FcConfigDestroy);
    const std::unique_ptr<FcChar8, void (*)(FcChar8*)> file(FcConfigGetFilename(empty.get(), nullptr), FcStrFree);
    return file != nullptr;
}

/// Loads fontconfig's configuration and its list of the installed fonts. A bundled font is added to them.
std::shared_ptr<FcConfig> scan_fonts() {
    const std::optional<Path> bundled = bundled_file("font.ttf");
    // Without a configuration, fontconfig would print an error.
    const bool loads = !bundled || has_configuration();
    std::shared_ptr<FcConfig> config(loads ? FcInitLoadConfigAndFonts() : FcConfigCreate(), FcConfigDestroy);
    if (config && bundled) FcConfigAppFontAddFile(config.get(), fc_text(bundled->string()));
    return config;
}

/// Returns one of the values of a string property, or an empty string if there is none at `index`.
std::string property(const FcPattern* pattern, const char* name, int index = 0) {
    FcChar8* value = nullptr;
    if (FcPatternGetString(pattern, name, index, &value) != FcResultMatch) return "";
    return reinterpret_cast<const char*>(value);
}

/// `family` must be in lower case. An empty name asks for the default font, so it counts as generic.
bool is_generic_family(const std::string& family) {
    return family.starts_with("sans") || family == "serif" || family.starts_with("mono") || family.empty();
}

/// `family` must be in lower case. A font may have several family names, for example in different languages.
bool has_family(const FcPattern* font, const std::string& family) {
    constexpr int most_names = 4;
    for (int index = 0; index < most_names; ++index)
        if (lower(property(font, FC_FAMILY, index)) == family) return true;
    return false;
}

/// Returns the font's file if it has a plain outline for the character. Bitmap fonts and colour fonts give nothing.
std::optional<FontFile> file_with(const FcPattern* font, char32_t character) {
    FcBool outlines = FcFalse;
    FcBool coloured = FcFalse;
    FcPatternGetBool(font, FC_OUTLINE, 0, &outlines);
    FcPatternGetBool(font, FC_COLOR, 0, &coloured);
    if (outlines == FcFalse || coloured != FcFalse) return std::nullopt;

    FcCharSet* characters = nullptr;
    if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch) return std::nullopt;
    if (FcCharSetHasChar(characters, character) == FcFalse) return std::nullopt;

    FontFile file{.path = property(font, FC_FILE)};
    FcPatternGetInteger(font, FC_INDEX, 0, &file.index);
    return file;
}

} // namespace

struct FontList::State {
    /// Fills `fonts`, with the best match first. Returns whether the pattern's first family is installed or generic.
    bool sort_by(FcPattern* pattern) {
        const std::string family = lower(property(pattern, FC_FAMILY));
        FcConfigSubstitute(config.get(), pattern, FcMatchPattern);
        FcDefaultSubstitute(pattern);
        FcResult result = FcResultMatch;
        fonts.reset(FcFontSort(config.get(), pattern, FcTrue, nullptr, &result));
        if (is_generic_family(family)) return true;
        return fonts && fonts->nfont > 0 && has_family(fonts->fonts[0], family);
    }

    std::shared_ptr<FcConfig> config;
    Pattern given_font{nullptr, FcPatternDestroy}; ///< The font whose path the user gave, or null.
    std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> fonts{nullptr, FcFontSetDestroy};
};

FontList::FontList(const std::string& name) : state_(std::make_shared<State>()) {
    state_->config = scan_fonts();
    if (file_info(name).is_file()) {
        int faces = 0;
        state_->given_font.reset(FcFreeTypeQuery(fc_text(name), 0, nullptr, &faces));
        if (!state_->given_font) throw Error("{}: this is not a font", name);
    }
    // The characters that a font file lacks come from the default family.
    const bool use_default = state_->given_font || name.empty();
    const std::string wanted = use_default ? "sans" : name;
    const Pattern pattern(FcNameParse(fc_text(wanted)), FcPatternDestroy);
    if (!state_->config || !pattern) throw Error("the font '{}' cannot be looked up", excerpt(name));
    found_ = state_->sort_by(pattern.get());
}

FontList::FontList(const FontRequest& wish, const FontList* other) : state_(std::make_shared<State>()) {
    state_->config = other != nullptr ? other->state_->config : scan_fonts();
    const Pattern pattern(FcPatternCreate(), FcPatternDestroy);
    if (!state_->config || !pattern) throw Error("the installed fonts cannot be looked up");
    for (const std::string& family : wish.families) FcPatternAddString(pattern.get(), FC_FAMILY, fc_text(family));
    FcPatternAddInteger(pattern.get(), FC_WEIGHT, FcWeightFromOpenType(wish.weight));
    FcPatternAddInteger(pattern.get(), FC_SLANT, wish.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    found_ = state_->sort_by(pattern.get());
}

std::optional<FontFile> FontList::font_for(char32_t character) const {
    if (state_->given_font) {
        if (auto file = file_with(state_->given_font.get(), character)) return file;
    }
    if (!state_->fonts) return std::nullopt;
    for (const FcPattern* font : std::span(state_->fonts->fonts, static_cast<std::size_t>(state_->fonts->nfont)))
        if (auto file = file_with(font, character)) return file;
    return std::nullopt;
}

} // namespace epi
