// Records a timeline of what the host's threads and the device do, and writes it in Chrome's trace format.
//
// There is no global profiler. Whatever records gets a pointer to one, which is null unless --profile was given.
#pragma once

#include "base/progress.hpp"

#include <chrono>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace epi {

/// A timeline in bounded memory: it keeps its first events and its latest ones. Any thread may use it.
///
/// Names must outlive the profiler. Use string literals, or the results of intern().
class Profiler {
public:
    using Clock = std::chrono::steady_clock;
    /// Identifies a row of the timeline that is not a thread of the host, such as a queue of the device.
    enum class Track : std::uint64_t {};

    struct Capacity {
        std::size_t first = std::size_t{1} << 15;  ///< This holds the start of a run, with its reading and compiling.
        std::size_t latest = std::size_t{1} << 19; ///< This holds about five minutes at 60 frames a second.
    };

    /// The thread that makes the profiler is called "main".
    Profiler() = default;
    explicit Profiler(Capacity capacity) : capacity_(capacity) {}

    /// Adds a span of the calling thread's work.
    void add_span(std::string_view name, Clock::time_point start, Clock::time_point end);
    void add_span(Track track, std::string_view name, Clock::time_point start, Clock::time_point end);
    /// Sets a counter from now on.
    void count(std::string_view name, double value);

    /// Returns a track that no one else is using. One that has the same name and was closed is used again.
    Track open_track(const std::string& name);
    void close_track(Track track);
    /// Returns a copy of `name` that lives as long as the profiler. Equal names share one copy.
    std::string_view intern(std::string name);

    /// Returns how many events from the middle of the run have been dropped.
    [[nodiscard]] std::size_t dropped() const;
    /// Passes the JSON text to `write`, piece by piece.
    void write_json(const std::function<void(std::string_view)>& write) const;

private:
    enum class Kind : std::uint8_t { thread_span, track_span, counter };
    struct Event {
        std::string_view name;
        Kind kind = Kind::thread_span;
        std::uint64_t row = 0; ///< The hash of a thread's id, or a Track.
        double start = 0;      ///< In microseconds since the profiler was made.
        double value = 0;      ///< A span's length in microseconds, or a counter's value.
    };
    struct TrackState {
        std::string name;
        bool is_open = true;
    };
    class JsonWriter;

    [[nodiscard]] double microseconds_at(Clock::time_point time) const;
    void add(const Event& event);

    Capacity capacity_;
    Clock::time_point origin_ = Clock::now();
    std::thread::id main_thread_ = std::this_thread::get_id();
    mutable std::mutex mutex_;
    std::deque<Event> first_;
    std::deque<Event> latest_;
    std::size_t dropped_ = 0;
    std::vector<TrackState> tracks_;
    std::set<std::string> names_;
};

/// Adds its own lifetime to the timeline, as a span of its thread. With a null profiler it does nothing.
class ProfileSpan {
public:
    ProfileSpan(const std::shared_ptr<Profiler>& profiler, std::string_view name)
        : profiler_(profiler.get()), name_(name) {
        if (profiler_ != nullptr) start_ = Profiler::Clock::now();
    }
    /// The span's name is `verb`, a space and `object`. Neither needs to outlive this call.
    ProfileSpan(const std::shared_ptr<Profiler>& profiler, std::string_view verb, std::string_view object);
    ~ProfileSpan() {
        if (profiler_ != nullptr) profiler_->add_span(name_, start_, Profiler::Clock::now());
    }
    ProfileSpan(const ProfileSpan&) = delete;
    ProfileSpan& operator=(const ProfileSpan&) = delete;

private:
    Profiler* profiler_;
    std::string_view name_;
    Profiler::Clock::time_point start_;
};

/// While this exists, each stage that a Progress reports becomes a span of the thread that reports it. It takes the
/// place of an earlier one on the same Progress until it is destroyed. With a null profiler it does nothing.
class ProfiledProgress {
public:
    ProfiledProgress(std::shared_ptr<Profiler> profiler, Progress& progress);
    ~ProfiledProgress();
    ProfiledProgress(const ProfiledProgress&) = delete;
    ProfiledProgress& operator=(const ProfiledProgress&) = delete;

private:
    /// Ends the span of the present stage, unless that is `stage`. An empty `stage` starts no new span.
    void enter(std::string_view stage);

    std::shared_ptr<Profiler> profiler_;
    Progress& progress_;
    Progress::Observer earlier_observer_;
    std::thread::id own_thread_ = std::this_thread::get_id();
    std::string_view stage_;
    Profiler::Clock::time_point start_;
};

/// Returns a source file's name without its folder and its extension.
std::string_view source_stem(std::string_view path);

} // namespace epi
