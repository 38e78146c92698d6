// Draws a picture as one closed line, whose density gives its tones.
#pragma once

#include "base/image.hpp"
#include "base/job.hpp"
#include "curve/stroke.hpp"
#include "tracing/options.hpp"

namespace epi {

/// The most points of a tour that is a draft.
constexpr std::size_t draft_detail = 8000;

/// Returns the line, with the DenseStyle that gives the right tones. The corners of the image's pixels are at whole
/// coordinates, and y points down. Where the line would cross a transparent part, it is cut into several strokes.
/// `source_pixels` is the area of the picture before it was cropped and scaled down. Throws Error if it is blank.
Drawing trace_tone_tour(const Image& image, std::size_t source_pixels, const TraceOptions& options, Job& job);

} // namespace epi
