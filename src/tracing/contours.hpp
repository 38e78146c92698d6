// The contour lines of a field, which give the outlines of shapes to a fraction of a pixel.
#pragma once

#include "tracing/field.hpp"

#include <vector>

namespace epi {

/// Returns the closed lines along which the field equals `level`. The field counts as 0 outside its grid.
std::vector<Polyline> contours(const Field& field, float level);

} // namespace epi
