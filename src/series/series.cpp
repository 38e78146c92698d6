#include "series/series.hpp"

#include "base/limits.hpp"

#include <bit>
#include <numeric>

namespace epi {
namespace {

constexpr unsigned index_bits = 24;
static_assert(limits::terms <= std::size_t{1} << index_bits);

/// A stable radix sort on the bits above the index.
void sort_keys(std::vector<std::uint64_t>& keys) {
    constexpr unsigned digit_bits = 10;
    if (keys.size() < 4096) {
        std::ranges::sort(keys);
        return;
    }
    std::vector<std::uint64_t> sorted(keys.size());
    for (unsigned shift = index_bits; shift < 64; shift += digit_bits) {
        const auto digit = [shift](std::uint64_t key) { return key >> shift & ((1U << digit_bits) - 1); };
        std::vector<std::size_t> places(1U << digit_bits);
        for (const std::uint64_t key : keys) ++places[digit(key)];
        std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
        for (const std::uint64_t key : keys) sorted[places[digit(key)]++] = key;
        keys.swap(sorted);
    }
}

} // namespace

std::size_t Series::total_terms(std::size_t each) const {
    std::size_t total = 0;
    for (const Chain& chain : curves) total += std::min(each, chain.terms.size());
    return total;
}

std::size_t Series::longest() const {
    std::size_t most = 0;
    for (const Chain& chain : curves) most = std::max(most, chain.terms.size());
    return most;
}

std::vector<Term> terms_of(std::span<const Point> bins, Frequencies frequencies) {
    const auto count = static_cast<std::int32_t>(bins.size());
    std::vector<Term> terms;
    terms.reserve(bins.size());
    for (std::int32_t rank = 0; rank < count; ++rank) {
        const std::int32_t alternating = rank % 2 != 0 ? (rank + 1) / 2 : -rank / 2;
        const std::int32_t k = frequencies == Frequencies::positive ? rank : alternating;
        terms.push_back({k, {}, bins[static_cast<std::size_t>(k < 0 ? k + count : k)]});
    }
    return terms;
}

void sort_terms(std::vector<Term>& terms, Order order) {
    std::vector<std::uint64_t> keys(terms.size());
    for (std::size_t index = 1; index < terms.size(); ++index) {
        // The bits of a positive double sort as the number does. Rounding keeps 1 - 1e-16 with 1.
        const auto radius = std::bit_cast<std::uint64_t>(length(terms[index].coefficient));
        const std::uint64_t rank = order == Order::radius ? ~(radius + (1U << (index_bits - 1))) >> index_bits
                                                          : frequency_rank(terms[index].frequency);
        keys[index] = rank << index_bits | index;
    }
    if (std::ranges::is_sorted(keys)) return;
    sort_keys(keys);
    std::vector<Term> sorted;
    sorted.reserve(terms.size());
    for (const std::uint64_t key : keys) sorted.push_back(terms[key & ((1U << index_bits) - 1)]);
    terms = std::move(sorted);
}

void put_constant_first(std::vector<Term>& terms) {
    const auto constant = std::ranges::find(terms, 0, &Term::frequency);
    if (constant == terms.end())
        terms.insert(terms.begin(), Term{});
    else
        std::rotate(terms.begin(), constant, constant + 1);
}

} // namespace epi
