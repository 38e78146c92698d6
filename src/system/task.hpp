// Runs work in the background, so that the window can go on drawing frames.
#pragma once

#include "base/job.hpp"
#include "system/parallel.hpp"

#include <chrono>
#include <future>
#include <memory>
#include <optional>

namespace epi {

/// Runs one piece of work at a time on a thread of low priority, and holds its result until that is taken.
///
/// The owner calls start(), and then poll() in each frame until it gets the result. Only one thread at a time may call
/// the functions here. Cancelling is a request: the work stops only when it next checks its Job.
template <class Result>
class Task {
public:
    Task() = default;

    /// Cancels the work and waits for it to end. So declare a Task after the members that its work uses.
    ~Task() { cancel(); }

    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    /// Starts `work(Job&)`, which returns a Result, on a new thread with a new Job. Earlier work is cancelled, and its
    /// result is dropped. This call blocks until that work has ended, and the new work may run in the meantime.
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

    /// Asks the work to stop, and returns at once. Work that obeys makes take() throw Cancelled, but the work may also
    /// finish as usual. With no work under way, only job() shows the request.
    void cancel() { job_->cancellation.request(); }

    /// Returns true from start() until the result is taken, even if the work has already ended or been cancelled.
    [[nodiscard]] bool running() const { return future_.valid(); }

    /// Returns the progress, cancellation and warnings of the latest work. The reference is valid until the next
    /// start().
    [[nodiscard]] Job& job() const { return *job_; }

    /// Waits until the work ends or `time` comes, and returns whether the work has ended. With no time given, it waits
    /// for the end. running() must be true.
    [[nodiscard]] bool wait_until(std::optional<std::chrono::steady_clock::time_point> time) const {
        if (time) return future_.wait_until(*time) == std::future_status::ready;
        future_.wait();
        return true;
    }

    /// Waits for the work, and returns its result or throws what it threw. running() must be true, and becomes false.
    Result take() { return future_.get(); }

    /// Does what take() does if the work ends within `timeout`. Returns nothing if it does not, or if there is no work.
    std::optional<Result> poll(std::chrono::milliseconds timeout = {}) {
        if (!running()) return std::nullopt;
        const bool ended = wait_until(std::chrono::steady_clock::now() + timeout);
        if (!ended) return std::nullopt;
        return take();
    }

private:
    std::shared_ptr<Job> job_ = std::make_shared<Job>(); ///< The thread shares it, and may need it after a new start().
    std::future<Result> future_; ///< It comes from std::async, so destroying or replacing it waits for the thread.
};

} // namespace epi
