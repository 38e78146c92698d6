// Terms are not sorted directly. Each gets a 64-bit key, with its rank in the high bits and its index in the low bits.
// Plain integers can be sorted by Highway's vectorised quicksort, and the index makes the sort stable. The terms are
// then gathered in the order of the keys.
#include "series/ordering.hpp"
#include "base/limits.hpp"
#include "system/memory.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr unsigned key_index_bits = 26;
constexpr std::uint64_t key_index_mask = (std::uint64_t{1} << key_index_bits) - 1;
// A sum or a morph may have the terms of two series.
static_assert(2 * limits::terms <= key_index_mask);

std::uint64_t estimate_median(std::span<const std::uint64_t> keys) {
    constexpr std::size_t sample_size = 1001;
    std::vector<std::uint64_t> sample(sample_size);
    for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = keys[i * keys.size() / sample.size()];
    const auto median = sample.begin() + std::ssize(sample) / 2;
    std::ranges::nth_element(sample, median);
    return *median;
}

/// Moves the keys below `pivot` to the front, and returns their number. This is Lomuto's partition without a branch.
std::size_t partition_keys(std::span<std::uint64_t> keys, std::uint64_t pivot) {
    std::size_t below = 0;
    for (std::uint64_t& key : keys) {
        const bool less = key < pivot;
        std::swap(key, keys[below]);
        below += less ? 1 : 0;
    }
    return below;
}

/// Highway's sort uses one thread and cannot be cancelled. So the keys are first partitioned, until each thread has a
/// part and no part takes long.
void sort_keys(std::span<std::uint64_t> keys, std::size_t threads, const Cancellation& cancellation) {
    constexpr std::size_t max_uninterrupted = std::size_t{1} << 22;
    cancellation.check();
    if (keys.size() <= light_grain || (threads <= 1 && keys.size() <= max_uninterrupted)) {
        hwy::Sorter()(keys.data(), keys.size(), hwy::SortAscending());
        return;
    }
    const std::size_t below = partition_keys(keys, estimate_median(keys));
    parallel_each(2, 1, [&](std::size_t side) {
        sort_keys(side == 0 ? keys.first(below) : keys.subspan(below), (threads + 1) / 2, cancellation);
    });
}

/// Returns a rank that is smaller for a larger radius, and that fits into a key above the index.
std::uint64_t radius_rank(double radius) {
    // The bits of a positive double sort as the number does. They are rounded, so that 1 - 1e-16 has the rank of 1.
    constexpr std::uint64_t half_a_rank = std::uint64_t{1} << (key_index_bits - 2);
    const std::uint64_t descending = ~(std::bit_cast<std::uint64_t>(radius) + half_a_rank);
    const std::uint64_t without_sign = descending << 1U;
    return without_sign >> key_index_bits;
}

/// Returns the sorted keys of `count` terms, or no keys if the terms are already in order. Term 0 stays first.
template <class Rank>
std::vector<std::uint64_t> sorted_keys(std::size_t count, const Cancellation& cancellation, const Rank& rank_of) {
    std::vector<std::uint64_t> keys = large_vector<std::uint64_t>(count);
    parallel_each(count, light_grain, [&](std::size_t index) {
        keys[index] = index == 0 ? 0 : (rank_of(index) << key_index_bits) | index;
    });
    if (std::ranges::is_sorted(keys)) return {};
    sort_keys(keys, thread_count(), cancellation);
    return keys;
}

/// Returns `term_at(index)` for the index in each key, or for all indices in turn if there are no keys.
/// `address_of(index)` is the memory that `term_at(index)` reads, which is prefetched.
template <class AddressOf, class TermAt>
std::vector<Term> gather_terms(std::size_t count, std::span<const std::uint64_t> keys, const AddressOf& address_of,
                               const TermAt& term_at) {
    constexpr std::size_t prefetch_distance = 32;
    const auto source_of = [&](std::size_t i) { return keys.empty() ? i : keys[i] & key_index_mask; };
    std::vector<Term> terms = large_vector<Term>(count);
    parallel_each(count, light_grain, [&](std::size_t i) {
        const std::size_t ahead = std::min(i + prefetch_distance, count - 1);
        __builtin_prefetch(address_of(source_of(ahead)), /*rw=*/0, /*locality=*/2);
        terms[i] = term_at(source_of(i));
    });
    return terms;
}

} // namespace

Permutation::Permutation(std::span<const Term> terms, Order order, const Cancellation& cancellation,
                         std::span<const Term> others) {
    const auto rank_of = [&](std::size_t index) {
        if (order == Order::frequency) return frequency_rank(terms[index].frequency);
        const double other_radius = others.empty() ? 0 : length(others[index].coefficient);
        return radius_rank(std::max(length(terms[index].coefficient), other_radius));
    };
    keys_ = sorted_keys(terms.size(), cancellation, rank_of);
}

void Permutation::apply(std::vector<Term>& terms) const {
    if (keys_.empty()) return;
    const auto address_of = [&](std::size_t index) { return &terms[index]; };
    const auto term_at = [&](std::size_t index) { return terms[index]; };
    terms = gather_terms(terms.size(), keys_, address_of, term_at);
}

std::vector<Term> terms_of(std::span<const Point> bins, Frequencies frequencies, Order order,
                           const Cancellation& cancellation) {
    // An index here counts in the order of frequency. Signs are unpredictable after sorting, so they are handled by
    // arithmetic and not by branches.
    const auto frequency_at = [frequencies](std::size_t index) {
        const auto rank = static_cast<std::int32_t>(index);
        const std::int32_t magnitude = (rank + 1) / 2;
        const std::int32_t sign = rank % 2 * 2 - 1;
        return frequencies == Frequencies::positive ? rank : magnitude * sign;
    };
    const auto bin_at = [&](std::size_t index) {
        const std::int32_t k = frequency_at(index);
        const std::size_t wrap = bins.size() * static_cast<std::size_t>(k < 0);
        return &bins[static_cast<std::size_t>(k) + wrap];
    };
    const auto rank_of = [&](std::size_t index) { return radius_rank(length(*bin_at(index))); };
    const auto term_at = [&](std::size_t index) {
        return Term{.frequency = frequency_at(index), .coefficient = *bin_at(index)};
    };
    std::vector<std::uint64_t> keys;
    if (order == Order::radius) keys = sorted_keys(bins.size(), cancellation, rank_of);
    return gather_terms(bins.size(), keys, bin_at, term_at);
}

} // namespace epi
