// How far long work has come.
#pragma once

#include <atomic>

namespace epi {

/// The current stage of some work, and the fraction of it that is done. One thread writes it, and others may read it.
class Progress {
public:
    /// `stage` must outlive this object, as a string literal does.
    void set(const char* stage, double fraction) {
        stage_ = stage;
        fraction_ = fraction;
    }

    [[nodiscard]] const char* stage() const { return stage_; }
    [[nodiscard]] double fraction() const { return fraction_; }

private:
    std::atomic<const char*> stage_ = "Starting";
    std::atomic<double> fraction_ = 0;
};

} // namespace epi
