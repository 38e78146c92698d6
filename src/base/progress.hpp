// How far long work has come.
#pragma once

#include <atomic>
#include <functional>
#include <utility>

namespace epi {

/// The current stage of some work, and the fraction of it that is done. One thread writes it, and others may read it.
class Progress {
public:
    using Observer = std::function<void(const char* stage)>;

    /// `stage` must outlive this object, as a string literal does.
    void set(const char* stage, double fraction) {
        stage_ = stage;
        fraction_ = fraction;
        if (observer_) observer_(stage);
    }
    /// Makes set() call `observer`, which may be empty, and returns the one before. Only the writing thread may call
    /// this.
    Observer observe(Observer observer) { return std::exchange(observer_, std::move(observer)); }

    [[nodiscard]] const char* stage() const { return stage_; }
    [[nodiscard]] double fraction() const { return fraction_; }

private:
    std::atomic<const char*> stage_ = "Starting";
    std::atomic<double> fraction_ = 0;
    Observer observer_;
};

} // namespace epi
