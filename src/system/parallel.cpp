#include "system/parallel.hpp"
#include "system/tuning.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace epi {

std::size_t thread_count() {
    return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
}

void parallel_for(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body) {
    const std::size_t runs = (count + grain - 1) / grain;
    if (runs == 1) body(0, count);
    if (runs <= 1) return;
    // An inner loop that was cancelled with the outer one would return as if it had finished.
    tbb::task_group_context own(tbb::task_group_context::isolated);
    // While it waits, the caller must not take up another loop's task, which may want a lock that it holds.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(
            std::size_t{0}, runs, [&](std::size_t run) { body(run * grain, std::min(count, (run + 1) * grain)); }, own);
    });
}

void run_in_background(const std::function<void()>& work) {
    tbb::task_arena arena(std::max(1, tbb::this_task_arena::max_concurrency() - 1));
    // Threads inherit a priority, so the shared workers are started first.
    parallel_for(thread_count(), 1, [](std::size_t /*begin*/, std::size_t /*end*/) {});
    lower_thread_priority();
    arena.execute(work);
}

} // namespace epi
