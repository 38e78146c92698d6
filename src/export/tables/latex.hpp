// Writes the terms that a scene keeps as formulas for Desmos: one parametric curve on each line, for t from 0 to 1.
// Both writers warn if a curve has more terms than Desmos takes in their form.
#pragma once

#include "export/export_request.hpp"

namespace epi {

/// Writes each coordinate as a sum, term by term.
ExportResult write_terms_latex(const ExportRequest& request);
/// Writes each coordinate as one total over lists of radii, frequencies and phases.
ExportResult write_terms_desmos(const ExportRequest& request);

} // namespace epi
