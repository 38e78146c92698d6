#pragma once

#include <cstddef>
#include <cstdint>

namespace epi {

/// In bytes.
std::uint64_t physical_memory();

/// Asks for large pages behind memory that is not yet touched. With small ones, the faults of a first pass over
/// hundreds of megabytes cost more than the pass.
void prefer_huge_pages(void* start, std::size_t bytes);

} // namespace epi
