// The processor time of a thread, on Windows. It advances in steps of about 16 ms.
#include "system/thread_clock.hpp"
#include "system/windows/win32.hpp"

#include <bit>

namespace epi {

struct ThreadClock::State {
    [[nodiscard]] double total() const {
        constexpr double seconds_per_tick = 1e-7;
        FILETIME unused{};
        FILETIME kernel{};
        FILETIME user{};
        GetThreadTimes(thread.get(), &unused, &unused, &kernel, &user);
        return seconds_per_tick *
               static_cast<double>(std::bit_cast<std::uint64_t>(kernel) + std::bit_cast<std::uint64_t>(user));
    }

    win32::Handle thread = win32::own(OpenThread(THREAD_QUERY_LIMITED_INFORMATION, FALSE, GetCurrentThreadId()));
    double start = total();
};

ThreadClock::ThreadClock() : state_(std::make_unique<State>()) {}

ThreadClock::~ThreadClock() = default;

double ThreadClock::seconds() const {
    return state_->total() - state_->start;
}

} // namespace epi
