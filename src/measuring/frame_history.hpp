// The window's last frames, and their percentiles.
#pragma once

#include "measuring/stage_times.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

/// The spread of one time over some frames, in milliseconds.
struct Percentiles {
    double p50 = 0;
    double p95 = 0;
    double p99 = 0;
    double noise = 0; ///< See noise_percent().

    /// There must be one or more times, in the order of their frames.
    static Percentiles of(const std::vector<double>& times);
};

struct TimedPart {
    std::string name;
    Percentiles time;
};

/// The names of the first two parts of a summary.
inline constexpr const char* whole_frame_name = "frame";
inline constexpr const char* all_stages_name = "all stages";

/// How the median of a part differs from a baseline's.
struct TimeChange {
    std::string name;
    std::optional<Percentiles> now;    ///< It is empty if the stage no longer runs.
    std::optional<Percentiles> before; ///< It is empty if the stage did not run in the baseline.

    /// In milliseconds.
    [[nodiscard]] double difference() const;
    /// False if the noise could explain the difference, or if it is too small to matter.
    [[nodiscard]] bool is_clear() const;
};

/// Returns a change for each part of either summary, in the order of a summary.
std::vector<TimeChange> changes_between(const std::vector<TimedPart>& before, const std::vector<TimedPart>& now);

/// Keeps the last 240 frames, or fewer if they are slow, so that the figures follow a change within a few seconds.
class FrameHistory {
public:
    static constexpr std::size_t most_frames = 240;

    void add(double frame_seconds, StageSeconds frame_stages);
    /// Forgets all frames. The next few are left out too: they compile pipelines, or report the stages of older frames.
    void restart();

    /// The time between frames, with the oldest first.
    [[nodiscard]] const std::vector<double>& frame_milliseconds() const { return frame_milliseconds_; }
    [[nodiscard]] const std::vector<StageSeconds>& stages() const { return stages_; }
    [[nodiscard]] std::size_t size() const { return stages_.size(); }
    /// The time that the frames took together.
    [[nodiscard]] double seconds() const;

private:
    static constexpr int warm_up_frames = 4;

    std::vector<double> frame_milliseconds_;
    std::vector<StageSeconds> stages_;
    int frames_to_skip_ = warm_up_frames;
};

/// Returns the whole frame, the sum of its stages, and then each stage that took any time. It is empty with no frames.
std::vector<TimedPart> summarise(const FrameHistory& history);

} // namespace epi
