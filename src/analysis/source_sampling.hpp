// The second step of the analysis: closing, routing and sampling. Curves in the plane, curves in space and the frames
// of a video all go through it.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/model.hpp"
#include "curve/sampling.hpp"
#include "presets/presets.hpp"

#include <vector>

namespace epi {

/// The last t of a formula that belongs to its period. The range leaves its end out, so this lies just before the end.
double last_t_of(const Formula& formula);

/// Evaluates a formula at `count` even steps of t. With `with_z`, the samples have heights, which are 0 if the formula
/// gives none.
Samples sample_formula(const Formula& formula, std::size_t count, bool with_z, const Cancellation& cancellation);

/// Closes and routes the drawing's strokes in place, and returns the samples of each chain, evenly spaced along it.
std::vector<Samples> resample_drawing(Drawing& drawing, const AnalysisSettings& settings, Job& job);

/// The samples of a drawing or a formula, with what their series should know about them.
struct SampledSource {
    std::vector<Samples> chains;
    Drawing drawing; ///< The strokes, closed and in the order in which they are drawn.
    SeriesOrigin origin;
    /// True if the samples are the input's own points.
    bool is_input_points = false;
    /// True if the curve may jump, so that no number of terms need make the series exact.
    bool may_jump = false;
};

/// Samples a subject whose content is a Drawing or a Formula, in the way that the settings ask for.
SampledSource sample_subject(Subject subject, bool in_space, const AnalysisSettings& settings, Job& job);

} // namespace epi
