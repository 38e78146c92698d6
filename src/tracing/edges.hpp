#pragma once

#include "tracing/field.hpp"

#include <optional>

namespace epi {

/// Canny's detector (1986). `strength`, from 0 to 1, is the share of the steepest slope at which an edge may start.
Mask find_edges(const Field& brightness, std::optional<double> strength);

} // namespace epi
