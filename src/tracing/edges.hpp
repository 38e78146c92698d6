// The edge detector of `--trace edges`.
#pragma once

#include "tracing/field.hpp"

#include <optional>

namespace epi {

/// Scaled to this length and then rounded, any direction gives a step to one of the eight neighbours of a pixel.
/// The eight steps get about equal ranges of angles.
constexpr double neighbour_step_length = 1.3;

/// Returns the pixels that lie on edges. `strength`, from 0 to 1, is the fraction of the picture's largest gradient
/// that an edge must exceed somewhere. Its default is 0.3.
Mask find_edges(const Field& brightness, std::optional<double> strength);

} // namespace epi
