// Writes the log of a performance while it goes on.
#pragma once

#include "base/stopwatch.hpp"
#include "scene/performance_log.hpp"
#include "system/open_file.hpp"
#include "views/show_frame.hpp"

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <variant>

namespace epi {

/// A thread of its own writes the lines as they come, so a slow disk does not hold up the window, and a crash loses at
/// most the last few frames.
class PerformanceRecorder {
public:
    /// Creates the file, which must not exist, and logs the first frame. Throws FileError if it cannot.
    PerformanceRecorder(const Path& path, const ShowFrame& first);
    /// Writes all that has been logged.
    ~PerformanceRecorder();
    PerformanceRecorder(const PerformanceRecorder&) = delete;
    PerformanceRecorder& operator=(const PerformanceRecorder&) = delete;

    /// Logs one frame of the window, `seconds` after the last. Playing has moved the playhead by `played` in that time.
    /// The scenes in the frame have their playheads as their times.
    void log(const ShowFrame& frame, double seconds, double played);
    /// Ends the performance, as of so many seconds ago. Nothing is logged after this.
    void stop(double seconds_ago);
    /// Waits until all is written. Throws FileError if writing has failed. Call stop() first, and this only once.
    void finish() { written_.get(); }

    [[nodiscard]] double seconds() const { return since_start_.seconds(); }
    /// True if writing has failed, or the log has reached its longest time.
    [[nodiscard]] bool must_stop() const;

private:
    struct End {
        double seconds = 0;
    };
    using Item = std::variant<Scene, LogEntry, End>;
    struct NumberedScene {
        Scene scene;
        std::size_t number = 0;
    };

    void add_entry(const ShowFrame& frame);
    LoggedPicture picture_of(const Snapshot& snapshot);
    /// Returns the scene's number in the log, and adds the scene if it is not one of the last two.
    std::size_t number_of(Scene scene);
    void send(Item item);
    void write_until_end();

    Path path_;
    File file_;
    Stopwatch since_start_;
    double seconds_logged_ = 0;
    double seconds_of_last_entry_ = 0;
    double played_since_last_entry_ = 0;
    std::deque<NumberedScene> recent_scenes_;
    std::size_t scene_count_ = 0;
    bool is_stopped_ = false;

    std::mutex mutex_;
    std::condition_variable has_items_;
    std::vector<Item> unwritten_;
    std::future<void> written_; ///< It comes last, because its thread uses the other members.
};

} // namespace epi
