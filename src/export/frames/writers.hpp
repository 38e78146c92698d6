// The writers of stills and recordings, for the table of output formats.
#pragma once

#include "export/export_request.hpp"
#include "export/frames/sinks.hpp"

namespace epi {

/// Writes any format that has a FrameFormat with a sink. A container also gets the sound of the source or of the
/// series. If the job is cancelled, this throws Cancelled; or, if the options keep partial files, an Error that names
/// the file.
ExportResult write_recording(const ExportRequest& request);

ExportResult write_png_still(const ExportRequest& request);

/// This needs no Vulkan device.
ExportResult write_svg_still(const ExportRequest& request);

} // namespace epi
