// Writes the window's files in the background. None of them shows the panels.
#pragma once

#include "app/session.hpp"
#include "editor/built_model.hpp"
#include "editor/notice.hpp"
#include "system/task.hpp"
#include "views/show_frame.hpp"

#include <deque>
#include <future>
#include <memory>
#include <optional>
#include <string>

namespace epi {

class PerformanceRecorder;

/// One file is written at a time. Beside that, a performance can be recorded while earlier ones are rendered in turn.
class Exports {
public:
    /// `engine` must outlive this.
    explicit Exports(Engine& engine);
    /// Ends the recording, and waits until every performance has been rendered.
    ~Exports();
    Exports(const Exports&) = delete;
    Exports& operator=(const Exports&) = delete;

    std::string encoder; ///< ffmpeg's name for a video encoder. Empty lets each format choose.

    /// Starts writing a file through a Session. `known` saves building the model, if it suits the document.
    void start(Document document, Output output, std::optional<BuiltModel> known);
    void cancel() { file_.cancel(); }
    /// The progress of the file that is being written, or null.
    [[nodiscard]] const Progress* progress() const { return file_.running() ? &file_.job().progress : nullptr; }
    /// Why the last file that has ended was not written, if it was not.
    [[nodiscard]] const std::optional<std::string>& file_failure() const { return file_failure_; }

    /// Starts to log a performance, in a file beside `path`. When it stops, it is rendered to `path`, at the size and
    /// the rate of the first frame's scene. Throws if `path` cannot hold frames, or the log cannot be created.
    void start_recording(const Path& path, const ShowFrame& first);
    /// Call this in every frame while recording(). See PerformanceRecorder::log().
    void log(const ShowFrame& frame, double seconds, double played);
    /// Ends the performance, as of so many seconds ago.
    void stop_recording(double seconds_ago = 0);
    [[nodiscard]] bool recording() const { return recorded_.has_value(); }
    [[nodiscard]] double recorded_seconds() const;

    /// The progress of the performance that is being rendered, or null.
    [[nodiscard]] const Progress* rendering() const { return takes_.empty() ? nullptr : &takes_.front().job->progress; }
    /// Stops that, and drops the performances that wait for their turn. Their logs are kept.
    void cancel_rendering();
    /// Why the last performance that has ended was not rendered, if it was not.
    [[nodiscard]] const std::optional<std::string>& rendering_failure() const { return rendering_failure_; }

    [[nodiscard]] bool busy() const { return file_.running() || recording() || !takes_.empty(); }
    /// Tells the user of whatever has finished, with its warnings.
    void update(Notice& notice);

private:
    /// A performance, and where its clip is to go.
    struct Take {
        Path clip;
        Path log;
        std::shared_ptr<PerformanceRecorder> recorder;
        std::shared_ptr<Job> job = std::make_shared<Job>();
    };

    /// Returns `path`, or a name like it if a take that is not rendered yet has that one.
    [[nodiscard]] Path free_clip_name(const Path& path) const;
    void render_first_take();
    void collect_rendering(Notice& notice);

    Engine& engine_;
    std::optional<Take> recorded_;
    std::deque<Take> takes_; ///< The first is being rendered.
    std::optional<std::string> file_failure_;
    std::optional<std::string> rendering_failure_;
    Task<Path> file_;
    /// This is no Task, since the user waits for the clip. On a busy machine, a thread of low priority would starve.
    std::future<Path> rendering_;
};

} // namespace epi
