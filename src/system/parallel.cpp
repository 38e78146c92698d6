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

    // By default, TBB cancels a nested loop when its outer loop throws, and the nested loop then returns as if it had
    // finished. An isolated context prevents that.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto do_run = [&](std::size_t run) { body(run * grain, std::min(count, (run + 1) * grain)); };
    // While the caller waits, it must not take a task from another loop, which might need a lock that the caller holds.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, runs, do_run, context); });
}

void run_in_background(const std::function<void()>& work) {
    tbb::task_arena arena(std::max(1, tbb::this_task_arena::max_concurrency() - 1));
    // A new thread inherits its creator's priority. This empty loop makes TBB start its shared workers before that
    // drops.
    parallel_for(thread_count(), 1, [](std::size_t /*begin*/, std::size_t /*end*/) {});
    lower_thread_priority();
    arena.execute(work);
}

} // namespace epi
