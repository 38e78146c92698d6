// Decides which terms of a series go into the trail's tables. A plan is cheap to make, and the tables are not.
#pragma once

#include "series/series.hpp"

#include <array>
#include <memory>
#include <vector>

namespace epi {

/// A summary of the first terms of a chain, grouped by the octave of their frequency. It leaves out the very first
/// term, which is the constant. Each array has one entry for each octave.
struct Octaves {
    static constexpr std::size_t count = 33;

    /// Returns the octave of a frequency. Octave 0 holds 0, octave 1 holds 1 and -1, and any higher octave n holds the
    /// magnitudes above 2^(n-2) and up to 2^(n-1).
    static std::size_t of(std::int32_t frequency);

    Octaves() = default;
    Octaves(const Chain& chain, std::size_t term_count);

    std::size_t terms = 0;                       ///< The number of terms covered, with the constant.
    std::array<double, count> radii{};           ///< The sum of the radii in the octave.
    std::array<std::uint32_t, count> terms_in{}; ///< The number of terms in the octave.
    std::array<std::uint32_t, count> begin{};    ///< The index in the chain of the octave's first term.
    std::array<std::uint32_t, count> end{};      ///< One past its last term. Other octaves' terms may lie between.
};

/// Says how a SeriesTable treats the terms of one chain. Two equal cuts of the same chain give the same table.
struct TableCut {
    std::size_t terms = 0;        ///< Only this many terms are used, from the start of the chain.
    int first_direct_octave = 0;  ///< Lower octaves go into the table. From this one on, terms are summed directly.
    int first_dropped_octave = 0; ///< This octave and all higher ones are left out.
    bool operator==(const TableCut&) const = default;
};

/// The cheapest cuts that keep every curve within a tolerance of the sum of its first terms. Many counts and tolerances
/// lead to the same cuts, so dragging N and zooming seldom need new tables.
struct TablePlan {
    /// Plans for the first `wanted` terms of each curve of `whole`. `tolerance` is a distance in the series' units.
    /// `previous` may be null. If it is a plan of the same series, its work is reused. If the cuts then come out equal,
    /// both plans share one `cuts` object, so comparing the pointers tells whether new tables are needed.
    TablePlan(std::shared_ptr<const Series> whole, std::size_t wanted, double tolerance, const TablePlan* previous);

    std::shared_ptr<const Series> series;
    std::size_t count; ///< The number of terms that was asked for. A cut may use more.
    double error = 0;  ///< No curve is further than this from the sum of its first `count` terms.

    /// For each curve, the sum of the radii from term 0 to the end, from term 16 to the end, and so on. It is null
    /// until a plan asks for fewer terms than the series has.
    std::shared_ptr<const std::vector<std::vector<double>>> tails;
    std::shared_ptr<const std::vector<Octaves>> octaves; ///< One summary for each curve.
    std::shared_ptr<const std::vector<TableCut>> cuts;   ///< One cut for each curve.
};

} // namespace epi
