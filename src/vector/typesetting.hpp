#pragma once

#include "base/job.hpp"
#include "curve/stroke.hpp"
#include "vector/hidden_lines.hpp"

#include <string>

namespace epi {

/// The outlines of UTF-8 text in centred lines, 100 units to the em. Characters that `font` lacks come from others.
Drawing set_text(std::string_view text, const std::string& font, Job& job, Hidden seams = Hidden::drop);

} // namespace epi
