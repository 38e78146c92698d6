// A helper for the tests of work that goes on in the background.
#pragma once

#include "system/derived.hpp"

#include <chrono>
#include <thread>

namespace epi::test {

/// Asks as the window does in one frame after another, until the answer is fresh.
template <class Ask>
void until_fresh(const Ask& ask) {
    for (bool missed = true; missed;) {
        Deadline deadline(std::chrono::milliseconds(1));
        ask(deadline);
        missed = deadline.missed();
        std::this_thread::yield();
    }
}

} // namespace epi::test
