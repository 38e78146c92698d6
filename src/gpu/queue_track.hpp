// Puts the timestamps of one queue on a profiler's timeline, by the host's clock.
#pragma once

#include "gpu/vulkan.hpp"
#include "system/profiler.hpp"

#include <mutex>
#include <optional>
#include <span>

namespace epi {

/// The counter that a queue's timestamps read.
struct TickRate {
    std::uint32_t valid_bits = 64;
    double nanoseconds_per_tick = 1;

    /// Returns the time from one tick to another, which may be negative. The counter may have wrapped round once.
    [[nodiscard]] std::chrono::duration<double, std::nano> between(std::uint64_t from, std::uint64_t to) const;
};

/// The timestamps of one recording.
struct TimedStages {
    const char* title = nullptr;
    std::span<const char* const> stages;
    std::span<const std::uint64_t> ticks;  ///< The start of each stage, and then the end of the last.
    Profiler::Clock::time_point submitted; ///< A time just before the first submission.
};

/// A track of the profiler. Several threads may use it at once.
///
/// With VK_EXT_calibrated_timestamps, the two clocks are read together for each recording. Without it, the device's
/// spans are put as early as they can be without any starting before its submission. They are then too early by the
/// shortest delay that a submission has had.
class QueueTrack {
public:
    /// `calibrated` is the device if it has the extension, and otherwise null.
    QueueTrack(std::shared_ptr<Profiler> profiler, const std::string& name, TickRate rate,
               const vk::raii::Device* calibrated);
    ~QueueTrack() { profiler_->close_track(track_); }
    QueueTrack(const QueueTrack&) = delete;
    QueueTrack& operator=(const QueueTrack&) = delete;

    /// Adds a span for the whole recording, and one within it for each stage.
    void add(const TimedStages& recording);

private:
    /// One instant, by both clocks.
    struct Anchor {
        std::uint64_t tick = 0;
        Profiler::Clock::time_point time;
    };
    [[nodiscard]] Profiler::Clock::time_point time_of(std::uint64_t tick, const Anchor& anchor) const;
    [[nodiscard]] Anchor read_both_clocks() const;
    Anchor anchor_for(const TimedStages& recording);

    std::shared_ptr<Profiler> profiler_;
    Profiler::Track track_;
    TickRate rate_;
    const vk::raii::Device* calibrated_;
    std::mutex mutex_;
    std::optional<Anchor> anchor_;
};

} // namespace epi
