#pragma once

#include "analysis/model.hpp"
#include "curve/sampling.hpp"

#include <span>
#include <vector>

/// The steps from a curve to its terms, which drawings, curves in space and films share.
namespace epi {

/// For chains of these lengths, in pixels of the fitted view.
std::vector<std::size_t> sample_counts(std::span<const double> lengths, const AnalysisSettings& recipe);
Samples sample_formula(const Formula& formula, std::size_t count, const Cancellation& cancellation);
/// For each chain. It closes and routes the drawing's strokes, unless their `own` points are wanted.
std::vector<Samples> sample_drawing(Drawing& drawing, bool own, const AnalysisSettings& recipe, Job& job);
/// In one batch.
Series transform_samples(std::vector<Samples> samples, const CurveSettings& analysis, Fft& fft, Job& job);

} // namespace epi
