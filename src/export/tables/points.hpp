// The writers of points along a series, at even steps of time. A new stroke begins wherever the pen comes down.
#pragma once

#include "export/export_request.hpp"

namespace epi {

/// Writes CSV of stroke,x,y, with z in space.
ExportResult write_points_csv(const ExportRequest& request);
/// Writes {"strokes": [[[x, y], ...], ...]}, with z in space.
ExportResult write_points_json(const ExportRequest& request);

} // namespace epi
