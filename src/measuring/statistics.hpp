// Summaries of a list of times.
#pragma once

#include <span>
#include <vector>

namespace epi {

/// Returns the least of the values that at least `share` of them do not exceed. There must be one or more.
double quantile(std::vector<double> values, double share);

/// Estimates how far the median of `values`, which are in the order of their measuring, might move if they were
/// measured again. The result is in percent. The values are cut into five consecutive batches, and it is half the range
/// of the batches' medians. So it sees slow drifts, such as a clock that throttles, and ignores single spikes.
double noise_percent(std::span<const double> values);

/// One run cannot see all that differs between two runs, so no time counts as more certain than this.
constexpr double least_noise_percent = 3;
/// The noise that is assumed for a time that was measured only once.
constexpr double assumed_noise_percent = 15;

/// Returns true if two times with these noises, in percent, may differ by this ratio through chance alone.
bool is_within_noise(double ratio, double first_noise, double second_noise);

} // namespace epi
