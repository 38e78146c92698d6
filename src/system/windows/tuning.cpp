// The hints and measurements for Windows.
#include "system/tuning.hpp"
#include "system/windows/win32.hpp"

#include <psapi.h>

namespace epi {
namespace {

PROCESS_MEMORY_COUNTERS memory_counters() {
    PROCESS_MEMORY_COUNTERS counters{};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof(counters));
    return counters;
}

} // namespace

// On Windows, huge pages need a privilege that ordinary users lack.
void prefer_huge_pages(void* /*start*/, std::size_t /*bytes*/) {}

void populate_huge_page(void* /*start*/) {}

void lower_thread_priority() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

std::uint64_t resident_memory() {
    return memory_counters().WorkingSetSize;
}

std::uint64_t peak_memory() {
    return memory_counters().PeakWorkingSetSize;
}

void forget_peak_memory() {}

} // namespace epi
