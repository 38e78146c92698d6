// Chooses the fonts for the window's panels, and loads them into Dear ImGui.
#pragma once

#include "system/fonts.hpp"

#include <imgui.h>

#include <map>
#include <set>
#include <string_view>

namespace epi {

/// The font of the panels. It has a main font for the usual characters. Other characters, such as those in the user's
/// file names and text, are added on demand from any installed font that has them.
class InterfaceFont {
public:
    /// Throws Error if the installed fonts cannot be looked up.
    InterfaceFont();

    /// Finds fonts for the non-ASCII characters of UTF-8 `text` that it has not seen before. Returns true if it found
    /// any, in which case fill() should be called again.
    bool learn(std::string_view text);
    /// Replaces the contents of `atlas` with this font, at a height of `pixels`. The atlas holds pointers into this
    /// object until it is filled again.
    void fill(ImFontAtlas& atlas, float pixels);
    /// Adds a second font to an atlas that has been filled. It has only ASCII and the multiplication sign.
    void add_large(ImFontAtlas& atlas, float pixels);

private:
    /// One installed font, and the characters that learn() has taken from it.
    struct Face {
        std::string bytes;           ///< The font file, or nothing if ImGui cannot read it.
        std::vector<ImWchar> ranges; ///< Pairs of a first and a last character, followed by a zero.
    };
    /// Returns the best font for the character. It is null if there is none, or if that font cannot be read.
    Face* face_for(char32_t character);

    FontList installed_;
    std::map<FontFile, Face> faces_;
    const Face* main_face_; ///< If this is null, ImGui's built-in font is used.
    std::set<char32_t> seen_characters_;
};

} // namespace epi
