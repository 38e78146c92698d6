// Adding or removing terms moves a curve by at most the sum of their radii. A plan spends its tolerance on that in two
// ways. First, it rounds the number of terms up, so that neighbouring values of N share one table. Second, it drops the
// highest octaves, each of which would double the table's size. Of the octaves that remain, the highest are summed
// directly if they hold only a few terms, or if the table would otherwise be too large.
#include "trail/table_plan.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>

namespace epi {
namespace {

/// Summing this many terms directly is no slower than interpolating in a table.
constexpr std::size_t few_terms = 12;
/// The sum of the remaining radii is stored once for this many terms.
constexpr std::size_t tail_step = 16;
/// The base-2 logarithm of the number of samples that the tables of all curves share.
constexpr int total_table_bits = 25;
constexpr std::size_t curves_per_task = 16;

/// Entry i of the result is the sum of the radii from term i * tail_step to the end. The last entry is 0.
std::vector<double> tails_of(const Chain& chain) {
    const std::size_t steps = (chain.terms.size() + tail_step - 1) / tail_step;
    std::vector<double> tails(steps + 1);
    parallel_each(steps, light_grain / tail_step, [&](std::size_t step) {
        for (const Term& term : chain.first((step + 1) * tail_step).subspan(step * tail_step))
            tails[step] += length(term.coefficient);
    });
    std::partial_sum(tails.rbegin(), tails.rend(), tails.rbegin());
    return tails;
}

struct RoundedCount {
    std::size_t terms; ///< It may be beyond the end of the chain.
    double error;      ///< An upper bound of the sum of the radii that were added.
};

/// Adds terms to `count` until the sum of the remaining radii is about to fall below a whole multiple of `tolerance`.
/// All counts between the same two multiples therefore give the same result.
RoundedCount round_up(std::span<const double> tails, std::size_t count, double tolerance) {
    const double tail = tails[count / tail_step];
    const double multiple = std::floor(tail / tolerance) * tolerance;
    const double lowest_tail = std::min(multiple, tail); // Rounding can leave the multiple just above the tail.
    const auto last_step = std::ranges::upper_bound(tails, lowest_tail, std::greater()) - 1;
    const std::size_t terms = static_cast<std::size_t>(last_step - tails.begin()) * tail_step;
    if (terms <= count) return {.terms = count, .error = 0};
    return {.terms = terms, .error = tail - *last_step};
}

struct CutAndError {
    TableCut cut;
    double error; ///< The sum of the radii that the cut drops.
};

/// Returns the cheapest cut that drops at most `tolerance`, and needs at most 2^`table_bits` samples.
CutAndError cheapest_cut(const Octaves& octaves, double tolerance, int table_bits) {
    std::size_t first_dropped = Octaves::count;
    double dropped_radii = 0;
    while (first_dropped > 1 && dropped_radii + octaves.radii.at(first_dropped - 1) <= tolerance) {
        --first_dropped;
        dropped_radii += octaves.radii.at(first_dropped);
    }

    // A table of the octaves below n has 2^n samples.
    std::size_t first_direct = first_dropped;
    std::size_t direct_terms = 0;
    while (first_direct > 1) {
        direct_terms += octaves.terms_in.at(first_direct - 1);
        const bool table_fits = static_cast<int>(first_direct) <= table_bits;
        if (direct_terms > few_terms && table_fits) break;
        --first_direct;
    }
    return {.cut = {.terms = octaves.terms,
                    .first_direct_octave = static_cast<int>(first_direct),
                    .first_dropped_octave = static_cast<int>(first_dropped)},
            .error = dropped_radii};
}

/// Returns the base-2 logarithm of the most samples that one curve's table may have. That is the curve's share of the
/// total, but never less than a dense spectrum with as many terms would need.
int most_table_bits(std::size_t curve_count, std::size_t term_count) {
    const int share_bits = total_table_bits - static_cast<int>(std::bit_width(curve_count - 1));
    const int dense_bits = static_cast<int>(std::bit_width(term_count - 1)) + 2;
    return std::max(share_bits, dense_bits);
}

/// Some terms of one octave. The fields mean the same as in Octaves.
struct OctavePart {
    double radii;
    std::uint32_t terms;
    std::uint32_t begin;
    std::uint32_t end;
};

/// Parts must be added in the order of the chain.
void add_to_octave(Octaves& sum, std::size_t octave, OctavePart part) {
    if (sum.terms_in.at(octave) == 0) sum.begin.at(octave) = part.begin;
    sum.end.at(octave) = part.end;
    sum.terms_in.at(octave) += part.terms;
    sum.radii.at(octave) += part.radii;
}

} // namespace

std::size_t Octaves::of(std::int32_t frequency) {
    const auto magnitude = static_cast<std::uint32_t>(std::abs(std::int64_t{frequency}));
    return magnitude == 0 ? 0 : 1 + static_cast<std::size_t>(std::bit_width(magnitude - 1));
}

Octaves::Octaves(const Chain& chain, std::size_t term_count) : terms(term_count) {
    const auto summarize_run = [&](std::size_t run_begin, std::size_t run_end) {
        Octaves run;
        const auto first = static_cast<std::uint32_t>(std::max<std::size_t>(run_begin, 1)); // Term 0 is the constant.
        for (std::uint32_t i = first; i < run_end; ++i) {
            const Term& term = chain.terms[i];
            add_to_octave(run, of(term.frequency),
                          {.radii = length(term.coefficient), .terms = 1, .begin = i, .end = i + 1});
        }
        return run;
    };
    for (const Octaves& run : parallel_runs(term_count, light_grain, summarize_run)) {
        for (std::size_t octave = 0; octave < count; ++octave) {
            if (run.terms_in.at(octave) == 0) continue;
            const OctavePart part{.radii = run.radii.at(octave),
                                  .terms = run.terms_in.at(octave),
                                  .begin = run.begin.at(octave),
                                  .end = run.end.at(octave)};
            add_to_octave(*this, octave, part);
        }
    }
}

TablePlan::TablePlan(std::shared_ptr<const Series> whole, std::size_t wanted, double tolerance,
                     const TablePlan* previous)
    : series(std::move(whole)), count(wanted) {
    const std::vector<Chain>& curves = series->curves;
    const bool can_reuse = previous != nullptr && previous->series == series;
    if (can_reuse) tails = previous->tails;
    if (!tails && count < series->longest()) {
        const auto tails_of_curve = [&](std::size_t curve, std::size_t /*end*/) { return tails_of(curves[curve]); };
        tails =
            std::make_shared<const std::vector<std::vector<double>>>(parallel_runs(curves.size(), 1, tails_of_curve));
    }

    std::vector<Octaves> new_octaves(curves.size());
    std::vector<TableCut> new_cuts(curves.size());
    std::vector<double> errors(curves.size());
    parallel_each(curves.size(), curves_per_task, [&](std::size_t curve) {
        const std::size_t all_terms = curves[curve].terms.size();
        RoundedCount rounded{.terms = all_terms, .error = 0};
        double cut_tolerance = tolerance;
        if (count < all_terms) {
            // Half of the tolerance is for rounding the count, and half is for dropping the highest octaves.
            rounded = round_up((*tails)[curve], count, tolerance / 2);
            cut_tolerance = tolerance / 2;
        }

        const std::size_t terms = std::min(all_terms, rounded.terms);
        if (can_reuse && (*previous->octaves)[curve].terms == terms)
            new_octaves[curve] = (*previous->octaves)[curve];
        else
            new_octaves[curve] = Octaves(curves[curve], terms);

        const int table_bits = most_table_bits(curves.size(), all_terms);
        const CutAndError cheapest = cheapest_cut(new_octaves[curve], cut_tolerance, table_bits);
        new_cuts[curve] = cheapest.cut;
        errors[curve] = rounded.error + cheapest.error;
    });

    error = std::ranges::max(errors);
    octaves = std::make_shared<const std::vector<Octaves>>(std::move(new_octaves));
    if (can_reuse && *previous->cuts == new_cuts)
        cuts = previous->cuts;
    else
        cuts = std::make_shared<const std::vector<TableCut>>(std::move(new_cuts));
}

} // namespace epi
