#pragma once

#include "interface.h"
#include "render/term_survey.hpp"

#include <vector>

namespace epi {

/// Runs of terms so small that only their sum can be seen, tabulated so that the sum takes constant time.
/// Only runs of neighbouring frequencies qualify. The tables hold for any scale up to the one given.
struct Bands {
    struct Run {
        std::size_t first_granule = 0;
        std::size_t granules = 0;
    };

    Bands(const Series& series, const TermSurvey& survey, double scale);

    std::vector<Run> runs;
    std::vector<std::size_t> first_run; ///< by curve, with one more at the end
    std::vector<shader::Side> sides;    ///< two for each run
    std::vector<std::uint32_t> tables;
};

} // namespace epi
