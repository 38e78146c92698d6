// Thins shapes to their skeletons, and turns a skeleton into lines.
#pragma once

#include "base/cancellation.hpp"
#include "tracing/field.hpp"

#include <vector>

namespace epi {

/// Erodes the shapes of a mask of 0s and 1s to lines that are one pixel wide, without disconnecting them. The pixels
/// that remain are not 0, but need not be 1. Returns the number of layers of pixels that it examined, which is about
/// the radius of the thickest shape.
int thin_to_skeleton(Mask& mask, const Cancellation& cancellation);

/// Returns the lines of a thinned mask. A line continues through a junction in the straightest direction.
/// Side branches of up to `max_spur_length` pixels are dropped.
std::vector<Polyline> follow_skeleton(Mask mask, std::size_t max_spur_length);

} // namespace epi
