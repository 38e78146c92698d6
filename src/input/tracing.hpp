#pragma once

#include "input/content.hpp"
#include "input/raster.hpp"

namespace epi {

/// The picture's shapes as upright strokes, in its pixels. Ink is whatever differs from the colour of its border.
Drawing trace_picture(const Raster& raster, const ReadOptions& options, Progress& progress);

} // namespace epi
