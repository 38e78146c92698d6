// The stage that gives the positions of a chain's joints as numbers. It runs after `scan`, in place of `cull`.
//
// If the chain was prepared with culling, the joints inside bands and those of the dropped tail are missing.
#pragma once

#include "stages/chain.hpp"

#include <vector>

namespace epi {

/// The joints of each curve, in the series' units. The first is the curve's constant term, and the last is its tip.
using Joints = std::vector<std::vector<Point>>;

namespace cpu {
/// Returns the joints of a chain that has been scanned.
Joints joints(const Chain& chain);
/// Runs all the stages up to this one.
Joints all_joints(const PreparedChain& prepared, const ChainDraw& draw);
} // namespace cpu

namespace gpu {
/// Runs all the stages up to this one, after Chain::set_frame(), and waits for the result.
Joints all_joints(Device& device, Chain& chain, const ChainDraw& draw);
} // namespace gpu

} // namespace epi
