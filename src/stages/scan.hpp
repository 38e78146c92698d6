#pragma once

#include "stages/chain.hpp"

/// The stage that finds where each block starts, from the sums of those before it.
namespace epi {

namespace cpu {
void scan(Chain& chain);
} // namespace cpu

namespace gpu {
void scan(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
