// The analysis of a curve in the plane.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/draft.hpp"
#include "analysis/placing.hpp"
#include "presets/presets.hpp"
#include "series/fft.hpp"

namespace epi {

/// A curve's series while it can still be placed, and combined with another.
struct PlaneCurve {
    Series series;
    SourceShapes source;
    PlaneKind kind;
    SeriesOrigin origin;
    TermHints hints;
    std::vector<PenSpan> coloured_pen; ///< See DenseLine::pen.

    void place(const Similarity& similarity) {
        similarity.apply(series);
        similarity.apply(source);
    }
};

/// Returns the subject's series, mirrored if the settings say so, but not yet scaled, turned or moved.
PlaneCurve analyse_in_plane(Subject subject, const AnalysisSettings& settings, Fft& fft, Job& job);

/// Makes the curve's terms constant and shared, and finds its bounds.
ModelDraft draft_of(PlaneCurve curve);

/// The box around the curves that a series draws with all its terms.
Box bounds_of(const Series& series);

/// Widens `bounds` to hold every circle of the first `count` terms at all times, if there are only a few of them.
/// A short chain is what the picture is about, so none of it should leave the view.
void add_swept_circles(Box& bounds, const Series& series, std::size_t count);

/// A series with at most this many terms in all is a short chain.
constexpr std::size_t short_chain_terms = 16;

} // namespace epi
