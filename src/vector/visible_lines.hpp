// Hidden-line removal for vector pictures.
#pragma once

#include "base/job.hpp"
#include "vector/painting.hpp"

#include <vector>

namespace epi {

/// Returns the lines that a person would trace from the painted picture, as exact parts of the painting's curves.
///
/// If no line lies on the page, it removes `painting.page`, and returns the lines outside the page with a warning.
/// If the painting is too complex, it returns all contours with a warning. It returns them with no warning if
/// can_be_resolved() is false.
std::vector<Stroke> visible_lines(Painting& painting, Job& job);

} // namespace epi
