// How long work is asked to stop.
#pragma once

#include <atomic>
#include <exception>

namespace epi {

/// Thrown by work that was asked to stop.
struct Cancelled : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// A request to stop, which any thread may make. Work that nobody can cancel is given `{}`.
class Cancellation {
public:
    void request() { requested_ = true; }
    [[nodiscard]] bool requested() const { return requested_; }

    /// Throws Cancelled once a stop has been requested.
    void check() const {
        if (requested_) throw Cancelled();
    }

private:
    std::atomic<bool> requested_ = false;
};

} // namespace epi
