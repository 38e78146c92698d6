// Removes the regular patterns that lie behind a drawing, and are no part of it.
#pragma once

#include "base/job.hpp"
#include "tracing/options.hpp"
#include "tracing/raster.hpp"

namespace epi {

struct CleanedPicture {
    Raster raster;
    bool was_ruled = false; ///< True if it had ruling, and so is known to show a drawing on paper.
};

/// Returns the picture without a transparency checkerboard or the ruling of its paper, and says so in a warning.
/// The methods that use one threshold take a picture as it is, so for them it is returned unchanged.
CleanedPicture without_backdrop(Raster raster, const TraceOptions& options, Job& job);

} // namespace epi
