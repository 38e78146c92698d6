// The hints and measurements for Linux, through madvise() and /proc.
#include "system/tuning.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <memory>
#include <string>

namespace epi {
namespace {

/// Returns the amount of memory that follows `label` in /proc/self/status, in bytes, or 0 if it is not there.
std::uint64_t bytes_of_status(const char* label) {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word) {
        if (word == label) break;
    }
    std::uint64_t kibibytes = 0;
    status >> kibibytes;
    return kibibytes * 1024;
}

} // namespace

void prefer_huge_pages(void* start, std::size_t bytes) {
    // This moves `start` up to the first whole huge page, and reduces `bytes` to match.
    const bool has_whole_page = std::align(huge_page, huge_page, start, bytes) != nullptr;
    if (has_whole_page) madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
}

void populate_huge_page([[maybe_unused]] void* start) {
#ifdef MADV_POPULATE_WRITE
    madvise(start, huge_page, MADV_POPULATE_WRITE);
#endif
}

void lower_thread_priority() {
    // With this much more niceness, the thread gets about a fifteenth of a core for which a normal thread competes.
    constexpr int added_niceness = 12;
    // On Linux, each thread has its own niceness.
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), getpriority(PRIO_PROCESS, 0) + added_niceness);
}

std::uint64_t resident_memory() {
    return bytes_of_status("VmRSS:");
}

std::uint64_t peak_memory() {
    return bytes_of_status("VmHWM:");
}

void forget_peak_memory() {
    constexpr const char* reset_peak_command = "5"; // The manual page proc(5) lists the commands.
    std::ofstream("/proc/self/clear_refs") << reset_peak_command;
}

} // namespace epi
