// A stable radix sort on the host. This is the twin of stages/radix_sort.hpp.
#pragma once

#include <radix_sort.h>
#include <vector>

namespace epi {

using shader::SortEntry;

namespace cpu {
/// Sorts by the lowest `key_bits` bits of the keys, which is a multiple of shader::sort_digit_bits. Entries with equal
/// keys keep their order. Those with shader::dropped_sort_key are removed.
void radix_sort(std::vector<SortEntry>& entries, std::uint32_t key_bits);
} // namespace cpu

} // namespace epi
