// Turns plain text into a drawing, for --text.
#pragma once

#include "base/job.hpp"
#include "curve/stroke.hpp"
#include "vector/hidden_lines.hpp"

#include <string>

namespace epi {

/// Returns the outlines of UTF-8 text, in centred lines, with 100 units to the em and y up. With Hidden::drop, glyphs
/// that touch or overlap get one common outline.
///
/// Characters that `font` lacks come from other fonts, and a font that is not installed gives a warning. It throws
/// Error if the text is not UTF-8, or if no font has one of the characters.
Drawing typeset_text(std::string_view text, const std::string& font, Job& job, Hidden overlaps = Hidden::drop);

} // namespace epi
