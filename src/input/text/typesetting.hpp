#pragma once

#include "base/progress.hpp"
#include "input/content.hpp"

#include <string>

namespace epi {

/// The outlines of UTF-8 text in centred lines, 100 units to the em. Characters that `font` lacks come from others.
Drawing set_text(std::string_view text, const std::string& font, Progress& progress, Hidden seams = Hidden::drop);

} // namespace epi
