// What a Renderer shares with the Frames that it has started: the engine, the callbacks, and one call at a time.
#pragma once

#include "base/job.hpp"
#include "epicycles/callbacks.hpp"
#include "render/engine.hpp"

#include <atomic>

namespace epicycles {

/// Both functions that change it throw UsageError while another call is under way.
class Worker {
public:
    explicit Worker(std::string_view device);

    [[nodiscard]] epi::Engine& engine() { return engine_; }
    void set_callbacks(Callbacks callbacks);
    /// See run_with_callbacks().
    void run(const std::function<void(epi::Job&)>& work);

private:
    std::atomic<bool> busy_ = false;
    Callbacks callbacks_;
    epi::Warnings device_warnings_; ///< The engine outlives each job, so its warnings are collected here.
    epi::Engine engine_;
};

} // namespace epicycles
