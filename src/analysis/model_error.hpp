// How far a drawn curve is from the model's whole series. Captions, the Series panel and `analyze` all report this.
//
// The error counts all that makes the two differ: the dropped terms, each chain's own N, and smoothing. In a morph it
// is that of the blended curve. With several chains it is the error of the worst one. It is in the curve's units.
#pragma once

#include "analysis/snapshot.hpp"
#include "base/cancellation.hpp"
#include "series/convergence.hpp"

namespace epi {

/// The root mean square error alone. In the plane it needs no transform.
double rms_error(const Model& model, const Truncation& truncation);

/// Both errors.
TruncationError truncation_error(const Model& model, const Truncation& truncation, const Cancellation& cancellation);

/// The model with every chain whole again, if each was cut to an N of its own.
Model uncut_model(const Model& model);

} // namespace epi
