// Bands let a frame add up millions of tiny terms without visiting them. This file explains the idea, and chooses the
// bands.
//
// THE PROBLEM. Most terms of a long chain are far smaller than a pixel. They cannot be left out, because together they
// move the tip by many pixels. But their circles and joints cannot be seen, so only their sum matters.
//
// A BAND is a run of consecutive terms whose radii add up to at most 0.2 pixels. It is drawn as one link, from its
// first joint to its last. A path of length 0.2 never strays more than 0.1 from the line between its ends, so the
// picture barely changes. That link is the vector
//
//     S(t) = sum over the band of c_k exp(2 pi i k t),
//
// and the aim is to find S(t), at any time t, in a number of steps that does not depend on the number of terms.
//
// 1. SHIFT TO FREQUENCY ZERO. The frequencies k may be in the millions, but if the terms are in order of frequency, or
//    nearly so, they lie in two narrow ranges: one positive and one negative. These are the band's two SIDES. Take one
//    side, whose range is W frequencies wide and has m in its middle. Then its sum is
//
//        exp(2 pi i m t) E(t),    where    E(t) = sum over the side of c_k exp(2 pi i (k - m) t).
//
//    So a side acts as a single term of frequency m, whose coefficient E(t) changes slowly. E is called the envelope.
//    Like a radio signal without its carrier, it has no frequency above W / 2, however large m is.
//
// 2. TABULATE THE ENVELOPE. One inverse FFT gives E at M equally spaced times in a period. M is a power of two and at
//    least 2 W, which is twice as many samples as E needs. The tables do not depend on time, so they are made once
//    (stages/band_tables.hpp).
//
// 3. INTERPOLATE. A frame finds E(t) as a weighted sum of the six entries nearest to t (stages/bands.hpp). The weights
//    come from a bell-shaped kernel. That kernel is a low-pass filter, so it also weakens E's higher frequencies. Step
//    2 cancels this in advance: it multiplies each c_k by band_gain(), the reciprocal of the kernel's response.
//
// A band therefore costs twelve table reads and two rotations in a frame, whether it has eight terms or a million.
//
// Steps 2 and 3 are a non-uniform FFT of type 2. The kernel is the "exponential of a semicircle" of Barnett, Magland
// and af Klinteberg (2019).
#pragma once

#include "interface.h"
#include "stages/planning/survey.hpp"

#include <vector>

namespace epi {

/// Says which terms of a series form bands, and where each side's table is stored. It holds no table itself.
struct BandLayout {
    /// The terms of one band, as a range of a curve's TermSurvey groups.
    struct Band {
        std::size_t curve = 0;
        std::size_t first_group = 0;
        std::size_t group_count = 0;

        [[nodiscard]] std::span<const Term> terms_in(const Series& series) const;
    };

    /// Tables of one size, which are transformed together and stored interleaved: entry e of the batch's table j is at
    /// `first_entry + e * sides.size() + j`. A frame reads all tables of one size at the same e, so the reads are
    /// neighbours in memory.
    struct Batch {
        int bits = 0; ///< Each table has 2^bits entries.
        std::size_t first_entry = 0;
        std::vector<std::uint32_t> sides; ///< For each table, the index of its side in BandLayout::sides.

        /// Returns the number of entries in all its tables together.
        [[nodiscard]] std::size_t entries() const { return sides.size() << bits; }
    };

    /// Chooses bands that are right for any scale up to `scale`, in pixels per extent. Terms whose frequencies are too
    /// scattered for a table stay outside all bands, so there may be no band at all.
    BandLayout(const Series& series, const TermSurvey& survey, double scale, const Cancellation& cancellation);
    /// Makes a band of each block of 64 terms whose frequencies allow it. The stage `plan` decides when to use one.
    static BandLayout of_fixed_blocks(const Series& series, const TermSurvey& survey, const Cancellation& cancellation);

    std::vector<Band> bands; ///< The bands of all curves, in the order of their terms.
    /// The bands of curve c are those from `first_band[c]` up to, but not including, `first_band[c + 1]`.
    std::vector<std::size_t> first_band;
    /// Side 2 b has the frequencies of band b that are zero or more, and side 2 b + 1 has the negative ones. A side's
    /// `frequency` is m. Its `amplitude`, in extents, is an upper bound on the values in its table.
    std::vector<shader::Side> sides;
    std::vector<Batch> batches;
    std::size_t entries = 0; ///< The number of entries in all tables together.

private:
    /// `usual_tables` is the number of tables in a batch, unless they are very long or very short.
    BandLayout(const Series& series, const TermSurvey& survey, const std::vector<Band>& candidates,
               std::size_t usual_tables, const Cancellation& cancellation);
};

/// The highest frequency in any table, in cycles per entry. It is W / 2 cycles in at least 2 W entries.
constexpr double max_table_frequency = 0.25;

/// Returns the factor that cancels the interpolation kernel's effect on a `frequency`, given in cycles per table entry.
/// It grows with the frequency's magnitude, up to max_table_frequency.
double band_gain(double frequency);

/// Side::bits_and_stride holds table_bits() in its low byte, and table_stride() above that.
constexpr unsigned table_stride_shift = 8;
/// Returns log2 of the number of entries in the side's table.
inline unsigned table_bits(const shader::Side& side) {
    return side.bits_and_stride & ((1U << table_stride_shift) - 1);
}
/// Returns the distance between consecutive entries of the side's table, which is the number of tables in its batch.
inline unsigned table_stride(const shader::Side& side) {
    return side.bits_and_stride >> table_stride_shift;
}

} // namespace epi
