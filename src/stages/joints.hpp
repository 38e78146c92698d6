#pragma once

#include "stages/chain.hpp"

#include <vector>

/// The stage that, in place of culling, gives every joint of the plan as numbers. With culling on, those inside bands
/// and those of the dropped tail are absent.
namespace epi {

/// By curve, from its constant term on.
using Joints = std::vector<std::vector<Point>>;

namespace cpu {
Joints joints(const Chain& chain);
} // namespace cpu

/// Runs every stage that leads to them, where the chain was prepared, and waits.
Joints all_joints(Device& device, gpu::Chain& stages, const std::shared_ptr<const PreparedChain>& prepared,
                  const ChainDraw& draw);

namespace gpu {
/// Submits the commands, and waits.
Joints joints(Commands& commands, Chain& chain, const ChainDraw& draw);
} // namespace gpu

} // namespace epi
