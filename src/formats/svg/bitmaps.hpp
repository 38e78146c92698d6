// Traces the bitmaps that are embedded in an SVG.
#pragma once

#include "base/job.hpp"
#include "formats/svg/filters.hpp"
#include "tracing/options.hpp"
#include "tracing/raster.hpp"

namespace epi {

/// The lines of a bitmap, in pixels, with the top left corner at the origin and y down.
struct TracedImage {
    SvgSize size;
    std::vector<Stroke> lines;
    Bitmap bitmap;
    bool is_opaque = false;
    std::vector<Stroke> opaque_parts; ///< The outlines of what hides the things under it, unless all of it does.
    Colour colour;                    ///< The colour of an opaque bitmap's border, or the mean of the opaque parts.
    float strength = 1;               ///< In a mask, the most that any pixel lets through.
};

/// Returns the size of the picture once it is upright.
SvgSize upright_size(const Raster& raster);

/// Multiplies the picture's alpha by that of `mask`, which is placed in the coordinates of a TracedImage.
void multiply_alpha(Raster& raster, const Bitmap& mask);

/// Traces a picture that is shown.
TracedImage trace_shown_image(Raster raster, const TraceOptions& options, Job& job);

/// Traces a picture that is in a mask. The lines are the outlines of the areas that let the content through, and the
/// bitmap's alpha says how much each pixel lets through, as a share of `strength`.
TracedImage trace_mask_image(Raster raster, const MaskColouring& colouring);

} // namespace epi
