// The stage that rotates the terms to the frame's time, and adds up each block. It runs after the stage `bands`.
#pragma once

#include "stages/chain.hpp"

namespace epi {

namespace cpu {
/// Fills `chain.block_sums`.
void sum(Chain& chain);
} // namespace cpu

namespace gpu {
/// Records shaders/sum.comp, which writes the sums of the blocks that have no band to `chain.scans`.
void sum(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
