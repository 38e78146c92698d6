#pragma once

#include "stages/chain.hpp"

/// The stage that interpolates each band's sum from its tables.
namespace epi {

namespace cpu {
void bands(Chain& chain);
} // namespace cpu

namespace gpu {
void bands(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
