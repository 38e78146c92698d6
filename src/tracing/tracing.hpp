// Turns a bitmap into strokes. With options.hpp and raster.hpp, this is all that other folders need of this one.
//
// All coordinates are in the bitmap's pixels, after it has been turned upright. y points up.
#pragma once

#include "base/job.hpp"
#include "curve/stroke.hpp"
#include "tracing/options.hpp"
#include "tracing/raster.hpp"
#include "vector/paint.hpp"

namespace epi {

/// The lines that were found in a picture, and how they were found.
struct Trace {
    Drawing drawing;
    /// The colour of the picture's border. It is transparent unless the whole picture is opaque.
    Colour background;
    /// What kind of picture it was traced as, in words for the user. It is empty for the methods of threshold.hpp.
    std::string choice;
    /// A method that gives much the same lines for similar pictures, such as the other frames of a video, and saves
    /// the time that `automatic` needs to choose.
    Tracing method_for_similar = Tracing::outline;
};

/// Traces a picture. The result may have no strokes. Throws Cancelled if the job is cancelled.
Trace trace_lines(const Raster& raster, const TraceOptions& options, Job& job);

/// Traces a picture that the user has opened, and attaches the picture as the drawing's artwork. If the method was
/// chosen automatically, a warning names it. Throws Error if no lines are found.
Drawing trace_picture(const Raster& raster, const TraceOptions& options, Job& job);

/// Returns the closed outlines of the parts that are both bright and opaque. If the picture is used as a luminance
/// mask, these are the parts through which things show.
Drawing trace_luminance_mask(const Raster& raster);

/// Returns the rectangle that the picture covers.
Box picture_bounds(const Raster& raster);

/// Returns the picture, placed where its traced lines are. It is scaled down to at most 2400 pixels a side.
Bitmap bitmap_of(const Raster& raster);

} // namespace epi
