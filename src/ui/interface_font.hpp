#pragma once

#include "system/fonts.hpp"

#include <imgui.h>

#include <map>
#include <set>
#include <string_view>

namespace epi {

/// The panels' font, and the letters that it borrows from other installed ones for the user's names and text.
class InterfaceFont {
public:
    InterfaceFont();

    /// Gives whether `text` has brought letters that the last fill() lacked.
    bool learn(std::string_view text);
    /// The atlas keeps pointers into this, until it is filled again.
    void fill(ImFontAtlas& atlas, float pixels);

private:
    struct Part {
        std::string bytes; ///< empty if ImGui cannot read the font
        std::vector<ImWchar> ranges;
    };
    Part* part_for(char32_t character);

    FontList installed_;
    std::map<FontFile, Part> parts_;
    const Part* main_;
    std::set<char32_t> met_;
};

} // namespace epi
