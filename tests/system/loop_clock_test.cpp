// Tests which threads a LoopClock counts. Each burns processor time by its own clock, so the machine's load is
// irrelevant.

#include "support/testing.hpp"
#include "system/loop_clock.hpp"
#include "system/parallel.hpp"
#include "system/thread_clock.hpp"

#include <thread>

namespace epi::test {
namespace {

constexpr double burnt_seconds = 0.05;

void burn_processor_time() {
    const ThreadClock clock;
    while (clock.seconds() < burnt_seconds) continue;
}

TEST_CASE("A loop clock counts the workers of parallel loops, and no other thread") {
    constexpr std::size_t tasks = 4;
    const LoopClock clock;
    std::thread([] {
        for (std::size_t task = 0; task < tasks; ++task) burn_processor_time();
    }).join();
    const double without_loop = clock.seconds();
    CHECK(without_loop < tasks * burnt_seconds / 2);
    parallel_each(tasks, 1, [](std::size_t /*task*/) { burn_processor_time(); });
    CHECK(clock.seconds() - without_loop >= tasks * burnt_seconds);
}

} // namespace

} // namespace epi::test
