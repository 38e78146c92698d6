#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace epi {

struct Cancelled : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// The line between long work and whoever waits for it, perhaps on another thread.
class Progress {
public:
    /// `stage` must outlive this object. Throws Cancelled once cancel() was called.
    void report(const char* stage, double fraction) {
        note(stage, fraction);
        check();
    }
    void note(const char* stage, double fraction) {
        stage_ = stage;
        fraction_ = fraction;
    }
    void check() const {
        if (cancelled_) throw Cancelled();
    }
    void warn(std::string message) {
        const std::scoped_lock lock(mutex_);
        warnings_.push_back(std::move(message));
    }

    void cancel() { cancelled_ = true; }
    [[nodiscard]] bool cancelled() const { return cancelled_; }
    [[nodiscard]] const char* stage() const { return stage_; }
    [[nodiscard]] double fraction() const { return fraction_; }
    std::vector<std::string> take_warnings() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(warnings_, {});
    }

private:
    std::atomic<const char*> stage_ = "Starting";
    std::atomic<double> fraction_ = 0;
    std::atomic<bool> cancelled_ = false;
    std::mutex mutex_;
    std::vector<std::string> warnings_;
};

} // namespace epi
