#pragma once

#include "base/job.hpp"
#include "tracing/options.hpp"
#include "tracing/raster.hpp"
#include "vector/paint.hpp"

namespace epi {

struct Trace {
    Drawing drawing;                      ///< upright, in the picture's pixels
    Colour ground;                        ///< of the border; clear unless the picture is opaque
    std::string choice;                   ///< what `--trace auto` took the picture for
    Tracing quick_way = Tracing::outline; ///< that gives much the same lines for pictures like it
};

/// There may be no lines.
Trace trace_lines(const Raster& raster, const TraceOptions& options, Job& job);
/// Says what was chosen, and refuses a picture without lines.
Drawing trace_picture(const Raster& raster, const TraceOptions& options, Job& job);
/// The closed outlines of what is both light and opaque, as a mask lets it through.
Drawing trace_light(const Raster& raster);
/// Where the picture lies among its lines.
Box frame_of(const Raster& raster);
/// The picture there, no larger than a screen needs.
Bitmap bitmap_of(const Raster& raster);

} // namespace epi
