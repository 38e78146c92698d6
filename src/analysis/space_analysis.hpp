#pragma once

#include "analysis/analyse.hpp"

namespace epi {

using Polyline3 = std::vector<Point3>;

bool is_in_space(const Content& content, const CurveSettings& analysis);
/// As strokes_of() is in the plane. What has no z lies at 0.
std::vector<Polyline3> polylines_of(const Content& content);
/// Placed and ordered as the recipe says.
Analysed analyse_in_space(Subject subject, const Source& source, const AnalysisSettings& recipe, Fft& fft, Job& job);

} // namespace epi
