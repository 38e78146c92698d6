// The keyframes of --rise.
#pragma once

#include "analysis/model.hpp"
#include "scene/keyframes.hpp"

#include <vector>

namespace epi {

/// Returns keyframes that raise N from 1 to `terms` within `duration` seconds, and then rest. They spend most of that
/// time on the N at which the model's picture changes most.
std::vector<Keyframe> rise_keyframes(const Model& model, std::size_t terms, double duration);

} // namespace epi
