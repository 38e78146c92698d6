// The automatic choice among the methods that find shapes, without its last resort.
#pragma once

#include "tracing/tracing.hpp"

#include <optional>

namespace epi {

/// Traces flat colours, a drawing on paper or two tones, as trace_lines() does. Returns nothing for any other picture.
std::optional<Trace> trace_unless_photograph(const Raster& raster, const TraceOptions& options, Job& job);

} // namespace epi
