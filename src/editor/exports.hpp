// Writes the window's files in the background. None of them shows the panels.
#pragma once

#include "app/session.hpp"
#include "editor/notice.hpp"
#include "system/task.hpp"

#include <mutex>
#include <optional>
#include <string>

namespace epi {

/// A model, and the scene that it was built from.
struct BuiltModel {
    Scene scene;
    std::shared_ptr<const Model> model;
};

/// One file and one live recording can be under way at a time.
class Exports {
public:
    /// `engine` must outlive this.
    explicit Exports(Engine& engine) : engine_(engine) {}

    std::string encoder; ///< ffmpeg's name for a video encoder. Empty lets each format choose.

    /// Starts writing a file through a Session. `known` saves building the model, if it suits the document.
    void start(Document document, Output output, std::optional<BuiltModel> known);
    void cancel() { file_.cancel(); }
    /// The progress of the file that is being written, or null.
    [[nodiscard]] const Progress* progress() const { return file_.running() ? &file_.job().progress : nullptr; }

    /// Starts recording, in real time, whatever is passed to show().
    void start_recording(const Path& path, const Snapshot& first, Size size);
    void show(const Snapshot& snapshot);
    void stop_recording() { live_.cancel(); }
    [[nodiscard]] bool recording() const { return live_.running() && !live_.job().cancellation.requested(); }

    [[nodiscard]] bool busy() const { return file_.running() || live_.running(); }
    /// Tells the user of whatever has finished, with its warnings.
    void update(Notice& notice);

private:
    /// Draws until `stop` is requested.
    void draw_live(FrameSink& sink, Size size, const Cancellation& stop);
    Snapshot latest_shown();

    Engine& engine_;
    std::mutex shown_mutex_;
    Snapshot shown_;
    Task<Path> file_;
    Task<Path> live_;
};

} // namespace epi
