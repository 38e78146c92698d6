#pragma once

#include "curve/stroke.hpp"
#include "system/fonts.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// In ems, with y up.
struct Glyph {
    std::vector<Stroke> contours;
    std::size_t character = 0; ///< the first that it stands for
    double advance = 0;
};

/// Turns characters of any script and direction into outlines.
class Shaper {
public:
    Shaper();
    ~Shaper();
    Shaper(const Shaper&) = delete;
    Shaper& operator=(const Shaper&) = delete;

    /// The glyphs of one line, from left to right. A character that no font has is an error.
    std::vector<Glyph> shape(std::u32string_view text, const FontList& fonts);

private:
    struct Faces;
    std::unique_ptr<Faces> faces_;
};

/// A joiner, an accent or the like, which goes with the character before it.
bool is_attached(char32_t character);
std::u32string characters_of(std::string_view utf8);

} // namespace epi
