#pragma once

#include "formats/svg/walker.hpp"
#include "vector/shaper.hpp"

#include <map>
#include <vector>

namespace epi {

struct PlacedGlyph {
    std::vector<Stroke> contours; ///< in the coordinates of the <text>
    std::size_t style = 0;
};

struct SetText {
    std::vector<Style> styles;
    std::vector<PlacedGlyph> glyphs;
};

/// Lays out <text> with its <tspan> and <textPath>, in the installed fonts.
class TextSetter {
public:
    SetText set(const Element& text, const Style& style, const SvgIndex& index, SvgTally& tally);

private:
    const FontList& fonts_for(const Style& style);

    std::optional<Shaper> shaper_;
    std::map<FontWish, FontList> fonts_;
};

} // namespace epi
