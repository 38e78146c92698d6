#include "trail/table_plan.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>

namespace epi {
namespace {

constexpr std::size_t few_terms = 12; // summing these is no slower than interpolating
constexpr std::size_t tail_step = 16;

std::vector<double> tails_of(const Chain& chain) {
    std::vector<double> tails((chain.terms.size() + tail_step - 1) / tail_step + 1);
    parallel_each(tails.size() - 1, light_grain / tail_step, [&](std::size_t step) {
        for (const Term& term : chain.first((step + 1) * tail_step).subspan(step * tail_step))
            tails[step] += length(term.coefficient);
    });
    std::partial_sum(tails.rbegin(), tails.rend(), tails.rbegin());
    return tails;
}

struct RoundedCount {
    std::size_t terms;
    double error;
};

/// More terms, up to where the tail is a whole multiple of `tolerance`.
RoundedCount round_up(std::span<const double> tails, std::size_t count, double tolerance) {
    const double tail = tails[count / tail_step];
    const double level = std::floor(tail / tolerance) * tolerance;
    const auto last = std::ranges::upper_bound(tails, std::min(level, tail), std::greater()) - 1;
    const std::size_t terms = static_cast<std::size_t>(last - tails.begin()) * tail_step;
    return terms > count ? RoundedCount{terms, tail - *last} : RoundedCount{count, 0};
}

/// With at most 2^`table_bits` samples. Adds what is dropped to `error`.
TableCut cheapest_cut(const Octaves& octaves, double tolerance, int table_bits, double& error) {
    std::size_t kept = Octaves::count;
    double dropped = 0;
    for (; kept > 1 && dropped + octaves.radii.at(kept - 1) <= tolerance; --kept) dropped += octaves.radii.at(kept - 1);
    error += dropped;
    std::size_t tabled = kept;
    for (std::size_t direct = 0; tabled > 1; --tabled) {
        direct += octaves.terms_in.at(tabled - 1);
        if (direct > few_terms && static_cast<int>(tabled) <= table_bits) break;
    }
    return {octaves.terms, static_cast<int>(tabled), static_cast<int>(kept)};
}

void add_to(Octaves& sum, std::size_t octave, double radii, std::uint32_t terms, std::uint32_t begin,
            std::uint32_t end) {
    if (sum.terms_in.at(octave) == 0) sum.begin.at(octave) = begin;
    sum.end.at(octave) = end;
    sum.terms_in.at(octave) += terms;
    sum.radii.at(octave) += radii;
}

} // namespace

std::size_t Octaves::of(std::int32_t frequency) {
    const auto magnitude = static_cast<std::uint32_t>(std::abs(std::int64_t{frequency}));
    return magnitude == 0 ? 0 : 1 + static_cast<std::size_t>(std::bit_width(magnitude - 1));
}

Octaves::Octaves(const Chain& chain, std::size_t kept) : terms(kept) {
    const auto part_of = [&](std::size_t first, std::size_t last) {
        Octaves part;
        for (auto i = static_cast<std::uint32_t>(std::max<std::size_t>(first, 1)); i < last; ++i)
            add_to(part, of(chain.terms[i].frequency), length(chain.terms[i].coefficient), 1, i, i + 1);
        return part;
    };
    for (const Octaves& part : parallel_runs(kept, light_grain, part_of))
        for (std::size_t i = 0; i < count; ++i)
            if (part.terms_in.at(i) > 0)
                add_to(*this, i, part.radii.at(i), part.terms_in.at(i), part.begin.at(i), part.end.at(i));
}

TablePlan::TablePlan(std::shared_ptr<const Series> whole, std::size_t wanted, double tolerance,
                     const TablePlan* previous)
    : series(std::move(whole)), count(wanted) {
    const std::vector<Chain>& curves = series->curves;
    if (previous != nullptr && previous->series != series) previous = nullptr;
    if (previous != nullptr) tails = previous->tails;
    if (!tails && count < series->longest())
        tails = std::make_shared<const std::vector<std::vector<double>>>(parallel_runs(
            curves.size(), 1, [&](std::size_t curve, std::size_t /*end*/) { return tails_of(curves[curve]); }));

    // All tables together hold about 2^25 samples, but each curve may have what a dense spectrum of its size needs.
    const int shared_bits = 25 - static_cast<int>(std::bit_width(curves.size() - 1));
    std::vector<Octaves> own_octaves(curves.size());
    std::vector<TableCut> own_cuts(curves.size());
    std::vector<double> errors(curves.size());
    parallel_each(curves.size(), 16, [&](std::size_t curve) {
        const std::size_t all = curves[curve].terms.size();
        // Half of the tolerance is for rounding the count, and the rest for the highest octaves.
        const RoundedCount rounded =
            count < all ? round_up((*tails)[curve], count, tolerance / 2) : RoundedCount{all, 0};
        const std::size_t terms = std::min(all, rounded.terms);
        own_octaves[curve] = previous != nullptr && (*previous->octaves)[curve].terms == terms
                                 ? (*previous->octaves)[curve]
                                 : Octaves(curves[curve], terms);
        errors[curve] = rounded.error;
        own_cuts[curve] =
            cheapest_cut(own_octaves[curve], count < all ? tolerance / 2 : tolerance,
                         std::max(shared_bits, static_cast<int>(std::bit_width(all - 1)) + 2), errors[curve]);
    });
    error = std::ranges::max(errors);
    octaves = std::make_shared<const std::vector<Octaves>>(std::move(own_octaves));
    cuts = previous != nullptr && *previous->cuts == own_cuts
               ? previous->cuts
               : std::make_shared<const std::vector<TableCut>>(std::move(own_cuts));
}

} // namespace epi
