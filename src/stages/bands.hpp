// The stage that finds the sum of each band's terms at the frame's time, by interpolating the band's tables.
// stages/planning/band_layout.hpp explains bands.
#pragma once

#include "stages/chain.hpp"

namespace epi {

namespace cpu {
/// Fills `chain.band_sums`, in the series' units. It is left empty if the plan uses no band.
void bands(Chain& chain);
} // namespace cpu

namespace gpu {
/// Records shaders/bands.comp, which writes the sums of the banded blocks to `chain.scans`. Call it after plan().
void bands(Commands& commands, Chain& chain);
} // namespace gpu

} // namespace epi
