// Operations on two curves in the plane: the sum, the convolution and the morph.
#pragma once

#include "analysis/plane_analysis.hpp"

namespace epi {

/// Combines two curves as `settings.second` says, and scales, turns and moves the result. Each curve must have one
/// chain.
PlaneCurve combine(PlaneCurve first, PlaneCurve second, const CurveSettings& settings,
                   const Cancellation& cancellation);

} // namespace epi
