#include "system/memory.hpp"

#include <memory>

namespace epi {

void make_resident(void* start, std::size_t bytes) {
    prefer_huge_pages(start, bytes);
    // Faulting pages in advance blocks other threads' allocations, and gains nothing unless several cores share the
    // work.
    if (thread_count() == 1) return;
    // This moves `start` up to the first whole huge page, and reduces `bytes` to match.
    const bool has_whole_page = std::align(huge_page, huge_page, start, bytes) != nullptr;
    if (!has_whole_page) return;
    auto* const first_page = static_cast<std::byte*>(start);
    parallel_each(bytes / huge_page, 1, [&](std::size_t page) { populate_huge_page(first_page + page * huge_page); });
}

} // namespace epi
