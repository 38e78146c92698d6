// The analysis from start to end: from a scene's settings to its model.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/model.hpp"
#include "base/job.hpp"
#include "series/fft.hpp"

#include <memory>

namespace epi {

/// Reads the source, samples it, transforms it, and chooses the default N. This may take seconds; `job` shows its
/// progress and can cancel it. Errors name the source. For a video, the model is that of the frame that `page` names.
std::shared_ptr<const Model> build_model(const AnalysisSettings& settings, Fft& fft, Job& job);

} // namespace epi
