#pragma once

#include "editor/notices.hpp"
#include "export/recorder.hpp"
#include "system/task.hpp"

#include <memory>
#include <mutex>

namespace epi {

/// What the window shows at one instant.
struct Shot {
    std::shared_ptr<const Model> model;
    Scene scene;
    Moment moment;
};

/// Writes pictures, videos and terms in the background. None of them has the panels in it.
class Exports {
public:
    explicit Exports(const Engine& engine) : engine_(engine) {}

    std::string encoder; ///< ffmpeg's name for it; empty chooses by the format

    void screenshot(const Path& path, const Shot& shot, Size size);
    /// One seamless period.
    void loop(const Path& path, const Shot& shot, Size size);
    void terms(const Path& path, const Shot& shot);
    void points(const Path& path, const Shot& shot);
    void cancel() { file_.cancel(); }
    [[nodiscard]] const Progress* progress() const { return file_.running() ? &file_.job().progress : nullptr; }

    /// Records whatever is passed to show(), in real time.
    void start_recording(const Path& path, const Shot& shot, Size size);
    void show(const Shot& shot);
    void stop_recording() { live_.cancel(); }
    [[nodiscard]] bool recording() const { return live_.running() && !live_.job().cancellation.requested(); }

    [[nodiscard]] bool busy() const { return file_.running() || live_.running(); }
    /// Tells of whatever has finished.
    void update(Notice& notice);

private:
    Path record_live(const Path& path, Size size, Job& job);
    void draw_live(FrameSink& sink, Size size, const Cancellation& cancellation);
    void require_idle() const;

    const Engine& engine_;
    std::mutex mutex_;
    Shot shown_;
    Task<Path> file_;
    Task<Path> live_;
};

} // namespace epi
