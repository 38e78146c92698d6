// A whole period is evaluated by one inverse FFT. At `count` even steps of time, frequencies that differ by a multiple
// of `count` have the same values. So each coefficient is added to the bin of its frequency modulo `count`, and the
// result is exact however high the frequencies are.
#include "series/synthesis.hpp"
#include "series/native_fft.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace epi {
namespace {

/// The frequency is negated, which makes the forward transform an inverse one.
std::size_t bin_of(const Term& term, std::size_t count) {
    return static_cast<std::size_t>(-std::int64_t{term.frequency}) & (count - 1);
}

/// Adds each coefficient to its bin. Several terms may have the same bin, so the bins are divided among the threads.
/// Each thread reads all terms, and adds only those that fall into its bins.
void add_to_bins(std::span<const Term> terms, std::span<Point> bins, std::int64_t highest,
                 const Cancellation& cancellation) {
    // Threads get stripes of neighbouring bins, so that they do not write to the same cache lines.
    constexpr std::size_t stripe_size = 256;
    constexpr std::size_t batch_size = 256;
    // With more threads than this, reading the terms takes most of the time.
    constexpr std::size_t max_threads = 8;
    const std::size_t threads = terms.size() < light_grain ? 1 : std::bit_floor(std::min(thread_count(), max_threads));
    parallel_each(threads, 1, [&](std::size_t thread) {
        for (std::size_t first = 0; first < terms.size(); first += batch_size) {
            cancellation.check();
            // Selecting the terms first, and adding them afterwards, avoids a branch that cannot be predicted.
            std::array<const Term*, batch_size> candidates; // NOLINT(*-member-init)
            std::size_t count = 0;
            for (const Term& term : terms.subspan(first, std::min(batch_size, terms.size() - first))) {
                const std::size_t stripe = bin_of(term, bins.size()) / stripe_size;
                const bool for_this_thread = (stripe & (threads - 1)) == thread;
                const bool in_range = std::abs(std::int64_t{term.frequency}) <= highest;
                candidates[count] = &term;
                count += static_cast<std::size_t>(for_this_thread) & static_cast<std::size_t>(in_range);
            }
            const auto selected = std::span(candidates).first(count);
            for (const Term* term : selected)
                __builtin_prefetch(&bins[bin_of(*term, bins.size())], /*rw=*/1, /*locality=*/2);
            for (const Term* term : selected) bins[bin_of(*term, bins.size())] += term->coefficient;
        }
    });
}

} // namespace

Point sum_at(const BlendedTerms& terms, double time) {
    // The sum runs from the last term to the first, so that the small terms are added up before they meet large ones.
    const auto runs = parallel_runs(terms.terms.size(), light_grain, [&](std::size_t begin, std::size_t end) {
        TermVectors vectors;
        Point sum;
        while (end > begin) {
            const std::size_t count = std::min(TermVectors::most, end - begin);
            end -= count;
            sum += rotate_terms(terms.part(end, count), to_turn(time), vectors);
        }
        return sum;
    });
    return std::accumulate(runs.rbegin(), runs.rend(), Point());
}

std::vector<Point> synthesize(std::span<const Term> terms, std::size_t count, Fft& fft,
                              const Cancellation& cancellation, std::int64_t highest) {
    std::vector<Point> values = large_vector<Point>(count);
    add_to_bins(terms, values, highest, cancellation);
    fft.forward(values, count, cancellation);
    return values;
}

Box curve_bounds(std::span<const Term> terms) {
    constexpr std::size_t min_samples = 64;
    constexpr std::size_t max_samples = 2048;
    constexpr std::size_t samples_per_rank = 8;
    // A long series gets the most samples, without a search for its highest frequency.
    std::size_t highest_rank = 0;
    if (terms.size() > 4 * max_samples)
        highest_rank = max_samples;
    else
        for (const Term& term : terms) highest_rank = std::max(highest_rank, frequency_rank(term.frequency));
    const std::size_t samples = std::bit_ceil(std::clamp(samples_per_rank * highest_rank, min_samples, max_samples));
    NativeFft fft;
    Box box;
    for (const Point z : synthesize(terms, samples, fft, {})) box.add(z);

    // A term whose frequency is a multiple of the number of samples has the same value at all of them. So a short
    // series with high frequencies is also sampled at irrational times.
    constexpr std::size_t max_short_series = 1024;
    constexpr int extra_samples = 64;
    if (highest_rank > max_samples / 2 && terms.size() <= max_short_series)
        for (int step = 1; step <= extra_samples; ++step) box.add(sum_at({.terms = terms}, step * std::numbers::phi));
    return box;
}

} // namespace epi
