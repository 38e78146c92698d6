// Turns a stored picture upright, and takes a part of it.
#pragma once

#include "tracing/options.hpp"
#include "tracing/raster.hpp"

namespace epi {

/// Returns the map from the stored picture, with y down, to the upright picture, with y up.
Affine upright_from_stored(int exif_orientation);

struct CroppedRaster {
    Raster raster;
    Affine to_whole; ///< From the upright part to the upright whole picture.
};

/// Returns a part of a picture. Throws Error if the box does not lie inside the picture.
CroppedRaster cropped(const Raster& raster, const Crop& crop);

} // namespace epi
