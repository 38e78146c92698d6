// Text shaping: turns a line of Unicode characters into glyph outlines.
#pragma once

#include "curve/stroke.hpp"
#include "system/fonts.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// One shaped glyph. Lengths are in ems, y points up, and the origin is the cursor's position on the baseline.
struct Glyph {
    std::vector<Stroke> contours;
    std::size_t character = 0; ///< The index in the text of the first character that the glyph represents.
    double advance = 0;        ///< The distance by which the cursor moves to the right after this glyph.
};

/// Shapes text of any script and direction, and caches the fonts that it opens. It is not thread-safe.
class Shaper {
public:
    Shaper();
    ~Shaper();
    Shaper(const Shaper&) = delete;
    Shaper& operator=(const Shaper&) = delete;

    /// Returns the glyphs of one line, from left to right. Throws Error if no font has one of the characters, or if a
    /// font cannot be read.
    std::vector<Glyph> shape(std::u32string_view text, const FontList& fonts);

private:
    struct Faces;
    std::unique_ptr<Faces> faces_;
};

/// Returns true for a combining mark, a joiner or another format character. These take the font of the character
/// before them.
bool is_attached(char32_t character);
/// Decodes UTF-8 into code points.
std::u32string decode_utf8(std::string_view utf8);

} // namespace epi
