// Combines measured errors, without hiding a NaN.
#pragma once

#include <cmath>

namespace epi {

/// Returns the greater of two errors. Unlike std::max, it returns NaN if either of them is NaN.
inline double worse(double a, double b) {
    return a > b || std::isnan(a) ? a : b;
}

} // namespace epi
