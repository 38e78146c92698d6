#include "system/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <fstream>
#include <memory>
#include <string>

namespace epi {
namespace {

constexpr std::size_t huge_page = std::size_t{1} << 21;

} // namespace

std::uint64_t physical_memory() {
    return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

std::uint64_t peak_memory() {
    std::ifstream status("/proc/self/status");
    std::uint64_t kibibytes = 0;
    for (std::string word; status >> word && word != "VmHWM:";) {
    }
    status >> kibibytes;
    return kibibytes << 10U;
}

void forget_peak_memory() {
    std::ofstream("/proc/self/clear_refs") << "5";
}

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (std::align(huge_page, huge_page, start, bytes) != nullptr)
        madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

void make_resident(void* start, std::size_t bytes) {
    prefer_huge_pages(start, bytes);
#ifdef MADV_POPULATE_WRITE
    // It holds up other threads' allocations, which one thread alone gains nothing by.
    if (thread_count() == 1 || std::align(huge_page, huge_page, start, bytes) == nullptr) return;
    parallel_each(bytes / huge_page, 1, [&](std::size_t page) {
        madvise(static_cast<std::byte*>(start) + page * huge_page, huge_page, MADV_POPULATE_WRITE);
    });
#endif
}

} // namespace epi
