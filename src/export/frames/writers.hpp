// The writers of stills and recordings, for the table of output formats.
#pragma once

#include "export/export_request.hpp"
#include "export/frames/sinks.hpp"

namespace epi {

/// Records the scene in any format that has a FrameFormat with a sink. See write_clip().
ExportResult write_recording(const ExportRequest& request);

ExportResult write_png_still(const ExportRequest& request);

/// This needs no Vulkan device.
ExportResult write_svg_still(const ExportRequest& request);

} // namespace epi
