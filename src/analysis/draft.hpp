// A model that is not finished: its terms are known, but not yet how many of them to keep.
#pragma once

#include "analysis/model.hpp"

namespace epi {

/// What the analysis found out that bears on the default N.
struct TermHints {
    /// True if every term is meant to be shown, as when the source gave terms or points to pass through.
    bool keep_all = false;
    /// True if the curve may jump, so that no number of terms need make the series exact.
    bool may_jump = false;
};

struct ModelDraft {
    Model model; ///< Its default_terms is not set, and no chain is cut.
    TermHints hints;
};

} // namespace epi
