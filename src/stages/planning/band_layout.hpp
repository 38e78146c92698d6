#pragma once

#include "interface.h"
#include "stages/planning/survey.hpp"

#include <vector>

namespace epi {

/// Runs of terms so small that only their sum can be seen, and the places of the tables from which that sum takes
/// constant time. Only runs of neighbouring frequencies qualify. The layout holds for any scale up to the one given.
struct BandLayout {
    struct Run {
        std::size_t curve = 0;
        std::size_t first_group = 0;
        std::size_t groups = 0;

        [[nodiscard]] std::span<const Term> terms_in(const Series& series) const;
    };
    /// Tables of one size are all read at the same place. Interleaved, those places are neighbours in memory.
    struct Batch {
        int bits = 0; ///< log2 of each table's size
        std::size_t first_entry = 0;
        std::vector<std::uint32_t> sides;

        [[nodiscard]] std::size_t entries() const { return sides.size() << bits; }
    };

    BandLayout(const Series& series, const TermSurvey& survey, double scale, const Cancellation& cancellation);

    std::vector<Run> runs;
    std::vector<std::size_t> first_run; ///< by curve, with one more at the end
    std::vector<shader::Side> sides;    ///< two for each run: frequencies from 0 up, and those below
    std::vector<Batch> batches;
    std::size_t entries = 0;
};

/// The gain that undoes the blur of the interpolation kernel, at so many turns for each entry of a table.
double band_gain(double frequency);

} // namespace epi
