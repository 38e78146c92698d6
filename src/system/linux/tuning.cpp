#include "system/tuning.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <memory>
#include <string>

namespace epi {
namespace {

std::uint64_t bytes_of_status(const char* label) {
    std::ifstream status("/proc/self/status");
    std::uint64_t kibibytes = 0;
    for (std::string word; status >> word && word != label;) {
    }
    status >> kibibytes;
    return kibibytes << 10U;
}

} // namespace

void prefer_huge_pages(void* start, std::size_t bytes) {
    if (std::align(huge_page, huge_page, start, bytes) != nullptr)
        madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
}

void populate_huge_page([[maybe_unused]] void* start) {
#ifdef MADV_POPULATE_WRITE
    madvise(start, huge_page, MADV_POPULATE_WRITE);
#endif
}

void lower_thread_priority() {
    constexpr int nicer = 12; // a fifteenth of a core that a frame also wants
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), getpriority(PRIO_PROCESS, 0) + nicer);
}

std::uint64_t resident_memory() {
    return bytes_of_status("VmRSS:");
}

std::uint64_t peak_memory() {
    return bytes_of_status("VmHWM:");
}

void forget_peak_memory() {
    std::ofstream("/proc/self/clear_refs") << "5";
}

} // namespace epi
