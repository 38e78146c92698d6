// Converts an SVG <text> element to glyph outlines.
#pragma once

#include "formats/svg/walker.hpp"
#include "vector/shaper.hpp"

#include <map>
#include <vector>

namespace epi {

struct TextCharacters;

/// A glyph at its final position and size.
struct PlacedGlyph {
    std::vector<Stroke> contours; ///< The outlines in the user space of the <text>.
    std::size_t style = 0;        ///< An index into LaidOutText::styles.
};

/// The visible glyphs of one <text>, and the styles of its spans.
struct LaidOutText {
    std::vector<Style> styles;
    std::vector<PlacedGlyph> glyphs;
};

/// Lays out <text>, with its <tspan> and <textPath> descendants, in the installed fonts. It caches those fonts.
class SvgTextLayout {
public:
    /// `style` is the computed style of `text`. Characters that no font has become spaces, and are recorded as an
    /// omission in `state`, which also counts the points.
    LaidOutText lay_out(const Element& text, const Style& style, const SvgIndex& index, SvgReadState& state);

private:
    const FontList& fonts_for(const Style& style);
    /// Shapes the characters from `first` to before `end`, one span at a time. Glyph::character in the result is an
    /// index into all the characters. `line` is the line of the <text> in the file.
    std::vector<Glyph> shape(const TextCharacters& text, std::size_t first, std::size_t end, std::size_t line,
                             SvgReadState& state);

    std::optional<Shaper> shaper_; ///< This is created on first use, because most files have no text.
    std::map<FontRequest, FontList> fonts_;
};

} // namespace epi
