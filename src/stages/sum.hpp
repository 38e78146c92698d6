#pragma once

#include "stages/chain.hpp"

/// The stage that rotates the terms and adds up each block.
namespace epi {

namespace cpu {
void sum(Chain& chain);
} // namespace cpu

namespace gpu {
void sum(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
