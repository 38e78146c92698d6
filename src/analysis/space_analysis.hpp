// The analysis of a curve in space.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/draft.hpp"
#include "presets/presets.hpp"
#include "series/fft.hpp"

namespace epi {

/// Returns the subject's series, placed and ordered as the settings say. Content with no z lies flat, with a warning.
ModelDraft analyse_in_space(Subject subject, const AnalysisSettings& settings, Fft& fft, Job& job);

} // namespace epi
