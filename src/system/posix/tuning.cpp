// The fallback for POSIX systems other than Linux. POSIX has no control of page sizes, and no portable measure of a
// process's memory.
#include "system/tuning.hpp"

#include <pthread.h>
#include <sched.h>

namespace epi {

void prefer_huge_pages(void* /*start*/, std::size_t /*bytes*/) {}

void populate_huge_page(void* /*start*/) {}

void lower_thread_priority() {
    int policy = 0;
    sched_param parameters{};
    if (pthread_getschedparam(pthread_self(), &policy, &parameters) != 0) return;
    parameters.sched_priority = sched_get_priority_min(policy);
    pthread_setschedparam(pthread_self(), policy, &parameters);
}

std::uint64_t resident_memory() {
    return 0;
}

std::uint64_t peak_memory() {
    return 0;
}

void forget_peak_memory() {}

} // namespace epi
