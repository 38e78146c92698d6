#pragma once

#include "curve/stroke.hpp"
#include "series/series.hpp"

namespace epi {

Drawing butterfly();
/// A grid of rosettes, no two alike.
Series garden(std::size_t curves, std::size_t terms);
/// Frequencies 0, 1, -1, ... with radius 1/|k| and seeded random phases.
Series rough_series(std::size_t terms);

/// Circles that shrink evenly through fifteen powers of ten, and change colour on the way down.
Series abyss();

} // namespace epi
