#pragma once

#include "base/progress.hpp"

#include <chrono>
#include <future>
#include <memory>
#include <optional>

namespace epi {

/// One piece of work on another thread. It is cancelled, and waited for, when this goes.
template <class Result>
class Task {
public:
    Task() = default;
    ~Task() { cancel(); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    /// `work` takes a Progress. Earlier work is cancelled, and its result dropped.
    template <class Work>
    void start(Work work) {
        cancel();
        progress_ = std::make_shared<Progress>();
        future_ = std::async(std::launch::async,
                             [work = std::move(work), progress = progress_]() mutable { return work(*progress); });
    }
    void cancel() { progress_->cancel(); }
    [[nodiscard]] bool running() const { return future_.valid(); }
    [[nodiscard]] Progress& progress() const { return *progress_; }

    /// The result, once, if it is ready within `patience`. Throws what the work threw.
    std::optional<Result> poll(std::chrono::milliseconds patience = {}) {
        if (!running() || future_.wait_for(patience) != std::future_status::ready) return std::nullopt;
        return future_.get();
    }

private:
    std::shared_ptr<Progress> progress_ = std::make_shared<Progress>();
    std::future<Result> future_;
};

} // namespace epi
