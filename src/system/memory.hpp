// Allocates large arrays quickly. Most of the cost of a new array is the page faults when it is first written.
#pragma once

#include "system/parallel.hpp"
#include "system/tuning.hpp"

#include <cstddef>
#include <vector>

namespace epi {

/// Asks for huge pages for memory that has not been written yet, and faults them in on all cores. It affects only
/// speed.
void make_resident(void* start, std::size_t bytes);

/// Returns the same as std::vector<T>(count), but faster if that takes many megabytes.
template <class T>
std::vector<T> large_vector(std::size_t count) {
    std::vector<T> values;
    values.reserve(count);
    make_resident(values.data(), count * sizeof(T));
    values.resize(count);
    return values;
}

} // namespace epi
