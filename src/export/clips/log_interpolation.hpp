// Reads a performance log between its entries, and smooths its camera.
#pragma once

#include "analysis/model.hpp"
#include "draw/display_list.hpp"
#include "scene/performance_log.hpp"

#include <optional>

namespace epi {

/// A camera, with every value given.
struct CameraPose {
    Point centre;
    double scale = 1; ///< Pixels in one unit, with the zoom.
    double follow = 0;
    ViewAngles angles;

    bool operator==(const CameraPose&) const = default;
};

/// What is known of a performance at one time. It is all about the entry that stands for that time.
class LogInstant {
public:
    /// `log` must outlive this.
    LogInstant(const PerformanceLog& log, double seconds);

    [[nodiscard]] std::size_t index() const { return index_; }
    [[nodiscard]] const LogEntry& entry() const { return log_.entries[index_]; }

    [[nodiscard]] double clock() const;
    /// N, if it is not the scene's.
    [[nodiscard]] std::optional<std::size_t> terms() const;
    /// The earlier slide and the transition's share, if there is a transition.
    [[nodiscard]] std::optional<std::pair<LoggedPicture, double>> transition() const;

    /// What the camera of a scene that says nothing about it would be.
    struct FittedCamera {
        ViewTransform view;
        ViewAngles angles;
    };
    /// The entry's own camera, and the smoothed one. There are none if the user did not move the camera near this time.
    struct CameraMove {
        CameraPose logged;
        CameraPose smoothed;
    };
    [[nodiscard]] std::optional<CameraMove> camera(const FittedCamera& fitted) const;

private:
    /// True if the entry and the one before it show the same curve, with no cut in the camera.
    [[nodiscard]] bool continues(std::size_t index) const;
    /// True if the clock was moved by other means than playing, and the curve stayed.
    [[nodiscard]] bool jumps(std::size_t index) const;
    /// How far `seconds` is from the entry before this one to this one. It passes 1 after the last entry.
    [[nodiscard]] double share_of(std::size_t index, double seconds) const;

    const PerformanceLog& log_;
    double seconds_;
    std::size_t index_;
};

} // namespace epi
