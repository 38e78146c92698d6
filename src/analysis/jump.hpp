// Where the pen is lifted on a curve that jumps from its end back to its start.
#pragma once

#include "analysis/model.hpp"
#include "curve/tour.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace epi {

/// Returns the share of the period, at each end, in which a series of `terms` terms is crossing the jump. It is 0 if
/// the curve has no jump, or if the scene shows it.
double time_in_jump(const Model& model, const Scene& scene, std::size_t terms);

/// Returns the spans without that share of the period at each end.
std::vector<PenSpan> without_jump(std::vector<PenSpan> pen, double jump_time);

} // namespace epi
