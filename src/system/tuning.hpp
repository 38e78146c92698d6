#pragma once

#include <cstddef>
#include <cstdint>

// What only some systems can do. It changes speed and figures, and never a result.

namespace epi {

constexpr std::size_t huge_page = std::size_t{1} << 21;

/// Asks for large pages behind memory that is not yet touched. With small ones, the faults of a first pass over
/// hundreds of megabytes cost more than the pass.
void prefer_huge_pages(void* start, std::size_t bytes);
/// Takes the faults of one aligned huge page now.
void populate_huge_page(void* start);

/// Of the calling thread, for good. Threads that it starts may inherit that.
void lower_thread_priority();

/// In bytes; 0 if unknown.
std::uint64_t resident_memory();
/// The most that has been resident, since forget_peak_memory() if the system allows that.
std::uint64_t peak_memory();
void forget_peak_memory();

} // namespace epi
