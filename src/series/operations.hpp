// Operations on a curve that are done on the terms of its series: moving, adding, convolving, smoothing and splitting.
#pragma once

#include "series/series.hpp"

namespace epi {

/// How high frequencies are damped, to reduce the ringing of a truncated series. Below, x is the size of a term's
/// frequency, divided by one more than the highest.
enum class Smoothing {
    none,
    fejer,   ///< Each term is multiplied by 1 - x.
    lanczos, ///< Each term is multiplied by sin(pi x) / (pi x).
};

/// Scales and rotates the curve by the complex number `factor`, and then moves it by `shift`.
void place(Chain& chain, Point factor, Point shift);

/// Makes the curve start at the point that it used to reach after `time` periods. The pen spans move with it.
void advance(Chain& chain, double time);

/// Two chains that belong together.
struct ChainPair {
    Chain first;
    Chain second;
};

/// Returns both chains with the same frequencies, in the order of frequency. A chain gets a zero term for a frequency
/// that it lacks, and its terms of equal frequency are added up.
ChainPair pair_up(const Chain& first, const Chain& second);

/// Returns weight_a * a + weight_b * b, in the order of frequency, and with the pen always down.
Chain weighted_sum(const Chain& a, double weight_a, const Chain& b, double weight_b);

/// Multiplies the coefficients of equal frequency. This is the circular convolution of the two curves, divided by the
/// number of points. The result is in the order of frequency, with the pen always down.
Chain convolve(const Chain& a, const Chain& b);

/// Returns the first `count` terms, damped towards the highest frequency among them.
Chain smooth(const Chain& chain, std::size_t count, Smoothing smoothing);

/// Makes two chains from the first `count` terms. The tip of the first has the curve's x, and the tip of the second has
/// its y. Both are sorted by radius, and have no negative frequencies.
ChainPair split_axes(const Chain& chain, std::size_t count);

} // namespace epi
