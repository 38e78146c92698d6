#pragma once

#include "base/cancellation.hpp"
#include "tracing/field.hpp"

#include <vector>

namespace epi {

/// Wears shapes down to lines one pixel wide (Guo and Hall, 1989), and gives the number of layers that took.
int thin(Mask& mask, const Cancellation& cancellation);

/// The lines of a thinned mask, carried straight on through junctions. Side branches under `spur` pixels are dropped.
std::vector<Polyline> follow_lines(Mask mask, std::size_t spur);

} // namespace epi
