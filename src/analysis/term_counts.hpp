// The last step of the analysis: how many terms each chain keeps by default.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/draft.hpp"
#include "base/cancellation.hpp"

namespace epi {

/// Cuts each chain to an N of its own, if the settings list them or have a tolerance for each chain. Returns true if
/// they do; the model's default is then to keep all the terms that are left.
bool cut_each_chain(Model& model, const AnalysisSettings& settings, const Cancellation& cancellation);

/// Finishes a model: cuts its chains, and chooses a default N with which it looks exact or meets the tolerance.
Model choose_term_counts(ModelDraft draft, const AnalysisSettings& settings, const Cancellation& cancellation);

} // namespace epi
