#pragma once

#include "base/job.hpp"
#include "vector/painting.hpp"

#include <vector>

namespace epi {

/// The lines that a person would trace from the painted picture, as parts of its own curves. It warns where it removes
/// the page, because nothing is on it, and where it keeps every line, because the painting is past the limits.
std::vector<Stroke> visible_lines(Painting& painting, Job& job);

} // namespace epi
