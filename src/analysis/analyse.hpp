#pragma once

#include "analysis/model.hpp"
#include "presets/presets.hpp"

#include <vector>

namespace epi {

/// One source's series. Given as terms it has their order; otherwise the recipe's, or frequency order if it is yet to
/// be combined. `default_terms` is left automatic where the source does not settle it.
struct Analysed {
    Series series;
    Model model; ///< without its series
    bool given_as_terms = false;
    bool jumps = false; ///< no number of terms makes it exact
};

Analysed analyse(const Source& source, const AnalysisSettings& recipe, Fft& fft, Job& job);

/// The strokes of a subject as read: a formula's as a polyline, and a series' as its curve.
std::vector<Stroke> strokes_of(const Content& content);

} // namespace epi
