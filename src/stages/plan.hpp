// The first stage of a frame on the device. It decides, from N and the scale, how each fixed block is evaluated.
#pragma once

#include "stages/chain.hpp"

namespace epi {

namespace cpu {
/// Returns the blocks that the shader writes for these constants, which come from gpu::Chain::set_frame().
ChainPlan plan(const FixedBlocks& blocks, const shader::ChainConstants& frame);
} // namespace cpu

namespace gpu {
/// Records shaders/plan.comp, which fills `chain.blocks`. Call it after Chain::set_frame().
void plan(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
