// The writer of a chain's joints.
#pragma once

#include "export/export_request.hpp"

namespace epi {

/// Writes CSV of curve,frequency,x,y, with z in space: the partial sum after each term, at the scene's time. The sums
/// come from the shaders that draw the picture, unless the engine is the reference.
ExportResult write_joints_csv(const ExportRequest& request);

} // namespace epi
