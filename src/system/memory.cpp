#include "system/memory.hpp"

#include <memory>

namespace epi {

void make_resident(void* start, std::size_t bytes) {
    prefer_huge_pages(start, bytes);
    // It holds up other threads' allocations, which one thread alone gains nothing by.
    if (thread_count() == 1 || std::align(huge_page, huge_page, start, bytes) == nullptr) return;
    parallel_each(bytes / huge_page, 1,
                  [&](std::size_t page) { populate_huge_page(static_cast<std::byte*>(start) + page * huge_page); });
}

} // namespace epi
