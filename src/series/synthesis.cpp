#include "series/synthesis.hpp"
#include "series/native_fft.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace epi {
namespace {

/// At the table's times a frequency cannot be told from its remainder, so any frequency is exact.
std::size_t bin_of(const Term& term, std::size_t count) {
    return static_cast<std::size_t>(-std::int64_t{term.frequency}) & (count - 1);
}

/// Terms may share a bin, so each thread has bins of its own, and reads all the terms.
void fold(std::span<const Term> terms, std::span<Point> bins, std::int64_t highest, const Cancellation& cancellation) {
    constexpr std::size_t neighbours = 256; // bins of one thread in a row, so that cache lines are not shared
    constexpr std::size_t most_threads = 8; // past which reading the terms is the limit
    const std::size_t owners = terms.size() < light_grain ? 1 : std::bit_floor(std::min(thread_count(), most_threads));
    parallel_each(owners, 1, [&](std::size_t owner) {
        for (std::size_t first = 0; first < terms.size(); first += neighbours) {
            cancellation.check();
            // Picking first and adding after spares a branch that cannot be predicted.
            std::array<const Term*, neighbours> own; // NOLINT(*-member-init)
            std::size_t count = 0;
            for (const Term& term : terms.subspan(first, std::min(neighbours, terms.size() - first))) {
                own[count] = &term;
                count += static_cast<std::size_t>((bin_of(term, bins.size()) / neighbours & (owners - 1)) == owner) &
                         static_cast<std::size_t>(std::abs(std::int64_t{term.frequency}) <= highest);
            }
            for (const Term* term : std::span(own).first(count))
                __builtin_prefetch(&bins[bin_of(*term, bins.size())], 1, 2);
            for (const Term* term : std::span(own).first(count)) bins[bin_of(*term, bins.size())] += term->coefficient;
        }
    });
}

} // namespace

Point sum_at(const BlendedTerms& terms, double time) {
    // From the last term to the first, small sums meet small ones.
    const auto runs = parallel_runs(terms.terms.size(), light_grain, [&](std::size_t begin, std::size_t end) {
        TermVectors vectors;
        Point sum;
        for (std::size_t count = 0; end > begin; end -= count) {
            count = std::min(TermVectors::most, end - begin);
            sum += rotate_terms(terms.part(end - count, count), to_turn(time), vectors);
        }
        return sum;
    });
    return std::accumulate(runs.rbegin(), runs.rend(), Point());
}

std::vector<Point> synthesize(std::span<const Term> terms, std::size_t count, Fft& fft,
                              const Cancellation& cancellation, std::int64_t highest) {
    std::vector<Point> values = large_vector<Point>(count);
    fold(terms, values, highest, cancellation);
    fft.forward(values, count, cancellation);
    return values;
}

Box curve_bounds(std::span<const Term> terms) {
    constexpr std::size_t most_points = 2048;
    std::size_t highest = 0;
    for (const Term& term : terms.first(std::min(terms.size(), 4 * most_points)))
        highest = std::max(highest, frequency_rank(term.frequency));
    if (terms.size() > 4 * most_points) highest = most_points;
    NativeFft fft;
    Box box;
    for (const Point z :
         synthesize(terms, std::bit_ceil(std::clamp<std::size_t>(8 * highest, 64, most_points)), fft, {}))
        box.add(z);
    // Times off the grid catch the terms whose frequency is a multiple of its size.
    for (int step = 1; step <= 64 && highest > 1024 && terms.size() <= 1024; ++step)
        box.add(sum_at({terms}, step * std::numbers::phi));
    return box;
}

} // namespace epi
