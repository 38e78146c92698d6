#pragma once

#include "base/job.hpp"
#include "system/parallel.hpp"

#include <chrono>
#include <future>
#include <memory>
#include <optional>

namespace epi {

/// One piece of work on a background thread. It is cancelled, and waited for, when this goes.
template <class Result>
class Task {
public:
    Task() = default;
    ~Task() { cancel(); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    /// `work` takes a Job. Earlier work is cancelled, and its result dropped.
    template <class Work>
    void start(Work work) {
        cancel();
        job_ = std::make_shared<Job>();
        future_ = std::async(std::launch::async, [work = std::move(work), job = job_]() mutable {
            std::optional<Result> result;
            run_in_background([&] { result.emplace(work(*job)); });
            return std::move(*result);
        });
    }
    void cancel() { job_->cancellation.request(); }
    [[nodiscard]] bool running() const { return future_.valid(); }
    [[nodiscard]] Job& job() const { return *job_; }

    /// Whether the running work has ended by then. Without a time it waits for the end.
    [[nodiscard]] bool wait_until(std::optional<std::chrono::steady_clock::time_point> time) const {
        if (!time) future_.wait();
        return !time || future_.wait_until(*time) == std::future_status::ready;
    }
    /// The result, once. Throws what the work threw.
    Result take() { return future_.get(); }
    /// The result, if it is ready within `timeout`.
    std::optional<Result> poll(std::chrono::milliseconds timeout = {}) {
        if (!running() || !wait_until(std::chrono::steady_clock::now() + timeout)) return std::nullopt;
        return take();
    }

private:
    std::shared_ptr<Job> job_ = std::make_shared<Job>();
    std::future<Result> future_;
};

} // namespace epi
