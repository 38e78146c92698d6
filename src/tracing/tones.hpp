// Decides how much of each pixel of a photograph a line should cover, and in which colour.
#pragma once

#include "base/image.hpp"
#include "tracing/field.hpp"
#include "tracing/options.hpp"

namespace epi {

struct LineTones {
    Field coverage; ///< The line's wanted length times its width, in each pixel. It is 0 where the picture is
                    ///< transparent.
    Mask is_clear;  ///< Set where the picture is transparent.
    Image inks;     ///< As in DenseStyle.
};

/// Stretches the picture's contrast, sharpens it, and returns the coverage and the inks that together give its colours.
/// `spacing` is the typical distance between the line's points, in pixels. Throws Error if the picture is blank.
LineTones line_tones(const Image& image, const TraceOptions& options, double spacing);

} // namespace epi
