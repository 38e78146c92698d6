// The two plots of the panel Meters. Each takes the panel's whole width.
#pragma once

#include "editor/meters.hpp"

namespace epi {

/// Plots the time of each recent frame and of its stages, with the baseline's median as a line.
void plot_frame_times(const Meters& meters);

/// Plots frame time against N on logarithmic axes, and names the switches of each sweep.
void plot_sweeps(const std::vector<SweepReading>& sweeps);

} // namespace epi
