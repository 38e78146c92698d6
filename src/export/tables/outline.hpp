// The writer of a source's strokes, as they were read.
#pragma once

#include "export/export_request.hpp"

namespace epi {

/// Writes CSV of stroke,x,y, with z in space. The strokes are mirrored if the scene says so, but not joined or placed.
ExportResult write_outline_csv(const ExportRequest& request);

} // namespace epi
