// The larger built-in curves, which are computed rather than listed. Each is the same on every machine.
#pragma once

#include "curve/stroke.hpp"
#include "series/series.hpp"

namespace epi {

/// The demo: a butterfly of many coloured strokes, with artwork for the fill.
Drawing butterfly();

/// A square grid of rosettes, no two alike, each with `terms` terms.
Series garden(std::size_t curves, std::size_t terms);

/// One chain with frequencies 0, 1, -1, ..., radii 1/|k|, and random phases.
Series rough_series(std::size_t terms);

/// One chain whose circles shrink evenly through fifteen powers of ten, and change colour on the way down.
Series abyss();

} // namespace epi
