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
} // namespace cpu

namespace gpu {
/// Records shaders/joints.comp, submits `commands`, and waits for the result. Call Commands::begin() to record more.
Joints joints(Commands& commands, Chain& chain, const ChainDraw& draw);
} // namespace gpu

/// Runs all the stages up to this one, and waits for the result. They run on the CPU if `prepared->on_cpu` is true, and
/// otherwise on the device, with the buffers of `device_chain`.
Joints all_joints(Device& device, gpu::Chain& device_chain, const std::shared_ptr<const PreparedChain>& prepared,
                  const ChainDraw& draw);

} // namespace epi
