#pragma once

#include "series/series.hpp"

namespace epi {

enum class Smoothing { none, fejer, lanczos };

/// Scales and turns the curve by `factor`, then moves it by `shift`.
void place(Chain& chain, Point factor, Point shift);

/// Makes the curve begin `time` periods further on.
void advance(Chain& chain, double time);

/// Two chains over the same frequencies in frequency order; a frequency that one lacks has a zero term there.
struct ChainPair {
    Chain first;
    Chain second;
};
ChainPair pair_up(const Chain& first, const Chain& second);

Chain weighted_sum(const Chain& a, double weight_a, const Chain& b, double weight_b);

/// A_k B_k: the circular convolution divided by the number of points.
Chain convolve(const Chain& a, const Chain& b);

/// The first `count` terms, damped towards the highest frequency among them.
Chain smooth(const Chain& chain, std::size_t count, Smoothing smoothing);

/// From the first `count` terms, one chain whose tip has the curve's x and one whose tip has its y.
ChainPair split_axes(const Chain& chain, std::size_t count);

} // namespace epi
