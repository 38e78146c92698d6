// Tests the cache whose values are built in the background.

#include "support/deadlines.hpp"
#include "support/testing.hpp"
#include "system/derived.hpp"

#include <atomic>
#include <thread>

namespace epi::test {
namespace {

TEST_CASE("A derived value is stale while it is computed, and work that is not wanted is cancelled") {
    Derived<int, int> derived;
    std::atomic<int> cancelled = 0;
    const auto ask = [&](int key, Deadline& deadline) {
        return *derived.get(key, deadline, [key, &cancelled](const int* previous, const Cancellation& cancellation) {
            while (key == 0 && !cancellation.requested()) std::this_thread::yield();
            cancelled += cancellation.requested() ? 1 : 0;
            cancellation.check();
            return key + (previous != nullptr ? 10 * *previous : 0);
        });
    };
    Deadline none;
    CHECK(ask(1, none) == 1);
    Deadline soon(std::chrono::milliseconds(1));
    CHECK(ask(0, soon) == 1);
    CHECK(soon.missed());
    until_fresh([&](Deadline& deadline) { ask(2, deadline); });
    CHECK(cancelled == 1);
    CHECK(ask(2, none) == 12);
    CHECK_FALSE(none.missed());
}

TEST_CASE("A failure in the background reaches whoever asks") {
    Derived<int, int> derived;
    const auto ask = [&](Deadline& deadline) {
        derived.get(1, deadline,
                    [](const int* /*previous*/, const Cancellation& /*cancellation*/) -> int { throw Error("no"); });
    };
    CHECK(failure_of([&] { until_fresh(ask); }) == "no");
}

} // namespace
} // namespace epi::test
