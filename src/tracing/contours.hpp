#pragma once

#include "tracing/field.hpp"

#include <vector>

namespace epi {

/// The closed lines along which the field equals `level`, by marching squares. Outside, the field is 0.
std::vector<Polyline> contours(const Field& field, float level);

} // namespace epi
