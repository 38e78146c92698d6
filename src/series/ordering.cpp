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
void sort_keys(std::span<std::uint64_t> keys, std::size_t parts, const Progress& progress) {
    constexpr std::size_t longest_uninterrupted = std::size_t{1} << 22;
    progress.check();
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
        sort_keys(side == 0 ? keys.first(below) : keys.subspan(below), (parts + 1) / 2, progress);
    });
}

} // namespace

Permutation::Permutation(std::span<const Term> terms, Order order, const Progress& progress,
                         std::span<const Term> others)
    : keys_(large_vector<std::uint64_t>(terms.size())) {
    const auto rank_of = [&](std::size_t place) {
        if (order == Order::frequency) return frequency_rank(terms[place].frequency);
        const double radius =
            std::max(length(terms[place].coefficient), others.empty() ? 0 : length(others[place].coefficient));
        // The bits of a positive double sort as the number does. Rounding keeps 1 - 1e-16 with 1.
        return ~(std::bit_cast<std::uint64_t>(radius) + (1U << (place_bits - 2))) << 1U >> place_bits;
    };
    parallel_each(terms.size(), light_grain,
                  [&](std::size_t place) { keys_[place] = place == 0 ? 0 : rank_of(place) << place_bits | place; });
    if (std::ranges::is_sorted(keys_))
        keys_ = {};
    else
        sort_keys(keys_, thread_count(), progress);
}

void Permutation::apply(std::vector<Term>& terms) const {
    if (keys_.empty()) return;
    std::vector<Term> sorted = large_vector<Term>(terms.size());
    parallel_each(terms.size(), light_grain,
                  [&](std::size_t index) { sorted[index] = terms[keys_[index] & ((1U << place_bits) - 1)]; });
    terms = std::move(sorted);
}

} // namespace epi
