// Hints and measurements that only some systems support. They affect speed and benchmark figures, but never a result.
// Where a system lacks one, the function does nothing.
#pragma once

#include <cstddef>
#include <cstdint>

namespace epi {

/// The size of a huge page in bytes.
constexpr std::size_t huge_page = std::size_t{1} << 21;

/// Asks for huge pages for memory that has not been written yet. With small pages, the page faults of a first pass over
/// hundreds of megabytes cost more than the pass itself.
void prefer_huge_pages(void* start, std::size_t bytes);

/// Faults in one huge page now. `start` must be a multiple of huge_page.
void populate_huge_page(void* start);

/// Lowers the calling thread's priority permanently. Threads that it starts later may inherit the low priority.
void lower_thread_priority();

/// Returns the bytes of physical memory that the process uses, or 0 if that is unknown.
std::uint64_t resident_memory();

/// Returns the highest value that resident_memory() has had, or 0 if that is unknown.
std::uint64_t peak_memory();

/// Makes peak_memory() start again from the present use. Only Linux supports this.
void forget_peak_memory();

} // namespace epi
