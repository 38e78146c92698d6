#include "series/ordering.hpp"
#include "base/limits.hpp"
#include "system/memory.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr unsigned place_bits = 26; // a sum or a morph may have the terms of two series
static_assert(2 * limits::terms < std::size_t{1} << place_bits);

/// Splits at the median of a sample until every thread has parts, each of which Highway's quicksort takes.
void sort_keys(std::span<std::uint64_t> keys, std::size_t parts, const Cancellation& cancellation) {
    constexpr std::size_t longest_uninterrupted = std::size_t{1} << 22;
    cancellation.check();
    if (keys.size() <= light_grain || (parts <= 1 && keys.size() <= longest_uninterrupted)) {
        hwy::Sorter()(keys.data(), keys.size(), hwy::SortAscending());
        return;
    }
    std::vector<std::uint64_t> sample(1001);
    for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = keys[i * keys.size() / sample.size()];
    const auto median = sample.begin() + std::ssize(sample) / 2;
    std::ranges::nth_element(sample, median);
    std::size_t below = 0;
    for (const std::uint64_t pivot = *median; std::uint64_t& key : keys) { // Lomuto's partition, without a branch
        const bool less = key < pivot;
        std::swap(key, keys[below]);
        below += less ? 1 : 0;
    }
    parallel_each(2, 1, [&](std::size_t side) {
        sort_keys(side == 0 ? keys.first(below) : keys.subspan(below), (parts + 1) / 2, cancellation);
    });
}

/// The bits of a positive double sort as the number does. Rounding keeps 1 - 1e-16 with 1.
std::uint64_t radius_rank(double radius) {
    return ~(std::bit_cast<std::uint64_t>(radius) + (1U << (place_bits - 2))) << 1U >> place_bits;
}

/// None if the places are in order.
template <class Rank>
std::vector<std::uint64_t> sorted_keys(std::size_t count, const Cancellation& cancellation, const Rank& rank_of) {
    std::vector<std::uint64_t> keys = large_vector<std::uint64_t>(count);
    parallel_each(count, light_grain,
                  [&](std::size_t place) { keys[place] = place == 0 ? 0 : rank_of(place) << place_bits | place; });
    if (std::ranges::is_sorted(keys)) return {};
    sort_keys(keys, thread_count(), cancellation);
    return keys;
}

/// `term_at(place)` reads the memory at `address_of(place)`.
template <class AddressOf, class TermAt>
std::vector<Term> gathered(std::size_t count, std::span<const std::uint64_t> keys, const AddressOf& address_of,
                           const TermAt& term_at) {
    constexpr std::size_t ahead = 32;
    const auto place_of = [&](std::size_t index) {
        return keys.empty() ? index : keys[index] & ((1U << place_bits) - 1);
    };
    std::vector<Term> terms = large_vector<Term>(count);
    parallel_each(count, light_grain, [&](std::size_t index) {
        __builtin_prefetch(address_of(place_of(std::min(index + ahead, count - 1))), 0, 2);
        terms[index] = term_at(place_of(index));
    });
    return terms;
}

} // namespace

Permutation::Permutation(std::span<const Term> terms, Order order, const Cancellation& cancellation,
                         std::span<const Term> others)
    : keys_(sorted_keys(terms.size(), cancellation, [&](std::size_t place) {
          if (order == Order::frequency) return frequency_rank(terms[place].frequency);
          return radius_rank(
              std::max(length(terms[place].coefficient), others.empty() ? 0 : length(others[place].coefficient)));
      })) {}

void Permutation::apply(std::vector<Term>& terms) const {
    if (keys_.empty()) return;
    terms = gathered(
        terms.size(), keys_, [&](std::size_t place) { return &terms[place]; },
        [&](std::size_t place) { return terms[place]; });
}

std::vector<Term> terms_of(std::span<const Point> bins, Frequencies frequencies, Order order,
                           const Cancellation& cancellation) {
    const auto frequency_at = [frequencies](std::size_t place) {
        const auto rank = static_cast<std::int32_t>(place);
        const std::int32_t half = (rank + 1) / 2;
        return frequencies == Frequencies::positive ? rank : half * (rank % 2 * 2 - 1);
    };
    const auto bin_at = [&](std::size_t place) {
        const std::int32_t k = frequency_at(place);
        return &bins[static_cast<std::size_t>(k) + bins.size() * static_cast<std::size_t>(k < 0)];
    };
    const auto keys = order == Order::frequency ? std::vector<std::uint64_t>()
                                                : sorted_keys(bins.size(), cancellation, [&](std::size_t place) {
                                                      return radius_rank(length(*bin_at(place)));
                                                  });
    return gathered(bins.size(), keys, bin_at,
                    [&](std::size_t place) { return Term{frequency_at(place), {}, *bin_at(place)}; });
}

} // namespace epi
