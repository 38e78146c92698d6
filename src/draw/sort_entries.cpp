#include "draw/sort_entries.hpp"

#include <array>
#include <numeric>

namespace epi {

void cpu::radix_sort(std::vector<SortEntry>& entries, std::uint32_t key_bits) {
    std::erase_if(entries, [](const SortEntry& entry) { return entry.key == shader::dropped_sort_key; });
    std::vector<SortEntry> moved(entries.size());
    for (std::uint32_t shift = 0; shift < key_bits; shift += shader::sort_digit_bits) {
        const auto digit_of = [shift](const SortEntry& entry) { return (entry.key >> shift) % shader::sort_digits; };
        std::array<std::size_t, shader::sort_digits> places{};
        for (const SortEntry& entry : entries) ++places[digit_of(entry)];
        std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
        for (const SortEntry& entry : entries) moved[places[digit_of(entry)]++] = entry;
        entries.swap(moved);
    }
}

} // namespace epi
