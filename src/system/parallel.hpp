// Loops that run on all cores.
//
// A loop's indices are cut into "runs" of `grain` consecutive indices, of which the last may be shorter. Each run is
// one task. The runs are the same on every machine, so a sum that is taken run by run does not depend on the number of
// cores.
#pragma once

#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

namespace epi {

/// Returns the number of threads that a loop may use if the calling thread starts it.
std::size_t thread_count();

/// Calls `body(begin, end)` for each run of the indices below `count`, in any order, and waits for all of them.
/// `grain` must be at least 1. Loops may be nested. If `body` throws, runs may be skipped, and this throws the same.
void parallel_for(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body);

/// Works as parallel_for() does, but calls `body(index)` for each index.
template <class Body>
void parallel_each(std::size_t count, std::size_t grain, const Body& body) {
    parallel_for(count, grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) body(index);
    });
}

/// Works as parallel_for() does, and returns a vector with the result of `body(begin, end)` for each run, in order.
template <class Body>
auto parallel_runs(std::size_t count, std::size_t grain, const Body& body) {
    using RunResult = std::invoke_result_t<Body, std::size_t, std::size_t>;
    const std::size_t run_count = (count + grain - 1) / grain;
    std::vector<RunResult> results(run_count);
    parallel_for(count, grain, [&](std::size_t begin, std::size_t end) { results[begin / grain] = body(begin, end); });
    return results;
}

/// The grain for loops that do little for each index. It is long enough to hide the cost of starting a task, and short
/// enough to keep all cores busy.
constexpr std::size_t light_grain = std::size_t{1} << 15;

/// Runs `work` on the calling thread, and leaves one core free of its parallel loops, so that frames can still be
/// drawn. It lowers the thread's priority permanently, so call it only on a thread that was started for this work.
void run_in_background(const std::function<void()>& work);

} // namespace epi
