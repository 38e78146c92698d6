#pragma once

#include "system/parallel.hpp"
#include "system/tuning.hpp"

#include <cstddef>
#include <vector>

namespace epi {

/// Asks for large pages behind memory that is not yet touched, and takes their faults on all cores.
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
