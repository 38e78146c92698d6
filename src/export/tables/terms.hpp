// The writers of the terms that a scene keeps. Phases are those of Model::printed_coefficient(). In space, CSV and JSON
// also give each term as the vectors a and b of a cos + b sin.
#pragma once

#include "export/export_request.hpp"

namespace epi {

/// Writes CSV of curve,frequency,radius,phase.
ExportResult write_terms_csv(const ExportRequest& request);
/// Writes {"curves": [{"terms": [...]}, ...]}.
ExportResult write_terms_json(const ExportRequest& request);

} // namespace epi
