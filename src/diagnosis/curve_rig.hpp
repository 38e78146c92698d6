// Compares the stages that cut curves into lines with their CPU twins. Both the tests and `epicycles devices --check`
// use it.
#pragma once

#include "draw/curve_cut.hpp"
#include "render/engine.hpp"

#include <vector>

namespace epi {

/// What the shaders and their twins made of one cut. Lengths are in the cut's pixels.
struct CutComparison {
    double table_error = 0; ///< The largest distance between two control points. It is 0 for segments.
    double tree_error = 0;  ///< The largest difference between two deviations, less a thousandth of the twin's.
    /// The largest distance from the shader's lines to the twin's curves, compared at equal times. It is infinite if
    /// the two sides' lines do not cover the same time, to within a hundredth.
    double lines_error = 0;
    std::vector<shader::Line> lines; ///< The shader's lines. Each one's `previous` counts within its page.
    std::vector<shader::Line> twin_lines;
};

/// Runs the stages from `trail_spectrum` to `line_batches` on both sides, with room for at most `most_lines`.
CutComparison compare_cut(const Engine& engine, const CurveCut& cut, std::size_t most_lines = CurveCut::most_lines);

} // namespace epi
