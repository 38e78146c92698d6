#pragma once

#include "system/parallel.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace epi {

/// In bytes.
std::uint64_t physical_memory();
/// The most that this process has had resident, since forget_peak_memory() if the system allows that; 0 if unknown.
std::uint64_t peak_memory();
void forget_peak_memory();

/// Asks for large pages behind memory that is not yet touched. With small ones, the faults of a first pass over
/// hundreds of megabytes cost more than the pass.
void prefer_huge_pages(void* start, std::size_t bytes);

/// The same, and then takes those faults on all cores.
void make_resident(void* start, std::size_t bytes);

/// Zeroes, in memory that was got the quick way.
template <class T>
std::vector<T> large_vector(std::size_t count) {
    std::vector<T> values;
    values.reserve(count);
    make_resident(values.data(), count * sizeof(T));
    values.resize(count);
    return values;
}

} // namespace epi
