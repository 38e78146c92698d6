#pragma once

#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

namespace epi {

/// How many threads the caller's loops may use.
std::size_t thread_count();

/// Calls `body(begin, end)` for each run of `grain` indices below `count`, on all cores, and throws what it throws.
/// The runs are the same on every machine, so results need not depend on the number of cores.
void parallel_for(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `body(index)`, with `grain` indices to a task.
template <class Body>
void parallel_each(std::size_t count, std::size_t grain, const Body& body) {
    parallel_for(count, grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) body(index);
    });
}

/// What `body(begin, end)` gives for each run, in order.
template <class Body>
auto parallel_runs(std::size_t count, std::size_t grain, const Body& body) {
    std::vector<std::invoke_result_t<Body, std::size_t, std::size_t>> results((count + grain - 1) / grain);
    parallel_for(count, grain, [&](std::size_t begin, std::size_t end) { results[begin / grain] = body(begin, end); });
    return results;
}

/// A grain for loops that do little for each index: long enough to hide a task's cost, and short enough to share out.
constexpr std::size_t light_grain = std::size_t{1} << 15;

/// For a thread of its own: lowers its priority for good, and keeps `work`'s loops off one core, which frames need.
void run_in_background(const std::function<void()>& work);

} // namespace epi
