// Finds the long, thin and nearly parallel lines of a picture, such as the ruling of paper. They may be tilted, may
// converge, and may bend a little, as they do in a photograph of a notebook.
#pragma once

#include "tracing/field.hpp"

namespace epi {

/// A line that runs from left to right, at no more than about 45 degrees.
struct LongLine {
    /// The line is seen from `first_x` to `last_x`, perhaps with gaps.
    double first_x = 0;
    double last_x = 0;
    /// The coefficients of y, as a quadratic in the distance from the middle of that range.
    double middle_y = 0;
    double slope = 0;
    double bend = 0;

    [[nodiscard]] double span() const { return last_x - first_x; }
    [[nodiscard]] double middle_x() const { return (first_x + last_x) / 2; }
    /// Beyond the range in which it is seen, the line continues straight.
    [[nodiscard]] double y_at(double x) const {
        const double offset = x - middle_x();
        const double seen = std::clamp(offset, -span() / 2, span() / 2);
        return middle_y + slope * offset + bend * seen * (2 * offset - seen);
    }
};

/// Returns the ridges of `darkness` that run in its commonest direction. `darkness` is 0 on blank paper and 1 on
/// black. Transpose it to find the lines that run from top to bottom.
std::vector<LongLine> find_long_lines(const Field& darkness);

} // namespace epi
