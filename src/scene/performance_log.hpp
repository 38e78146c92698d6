// The log of a performance: what the window showed, and when. Any number of frames can be made from it afterwards.
#pragma once

#include "scene/scene.hpp"

#include <optional>
#include <vector>

namespace epi {

/// Where the camera was, when the scene alone does not say, as during the window's own dive.
struct LoggedCamera {
    std::optional<double> x;
    std::optional<double> y;
    double zoom = 1;
    double follow = 0;

    bool operator==(const LoggedCamera&) const = default;
};

/// A scene at one reading of its clock. Each optional value takes the place of what the scene gives at that reading.
struct LoggedPicture {
    std::size_t scene = 0; ///< An index into the log's scenes.
    double clock = 0;
    std::optional<LoggedCamera> camera;
    std::optional<ViewAngles> angles;
    std::optional<std::size_t> terms;

    bool operator==(const LoggedPicture&) const = default;
};

/// One frame of the window. It stands for all the time since the entry before it.
struct LogEntry {
    double seconds = 0;
    LoggedPicture picture;
    /// How far playing moved the clock since the entry before. Any other change of the clock was a jump.
    double played = 0;
    std::optional<LoggedPicture> leaving; ///< The earlier slide, during a transition.
    double transition_share = 0;
    bool is_empty = false; ///< True if there was no curve yet, as on a new sketch.
    bool is_black = false;

    bool operator==(const LogEntry&) const = default;
};

struct PerformanceLog {
    static constexpr double longest_seconds = 6 * 3600;
    static constexpr std::size_t most_entries = std::size_t{1} << 21;

    std::vector<Scene> scenes;
    std::vector<LogEntry> entries; ///< In order of time. There is at least one.
    double seconds = 0;            ///< The length of the performance. It may end before or after the last entry.

    [[nodiscard]] const Scene& scene_of(const LogEntry& entry) const { return scenes.at(entry.picture.scene); }
};

} // namespace epi
