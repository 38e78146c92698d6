// Fits the timestamps of a video's frames to one steady frame rate.
#pragma once

#include <span>
#include <vector>

namespace epi {

/// When each frame of a video is shown. Times are in ticks of 1 / `rate` seconds, counted from the first frame.
struct FrameTimes {
    double rate = 0;
    /// They rise strictly. Each is a whole number, unless its frame shares a tick with the one before.
    std::vector<double> starts;
    double length = 0;   ///< A whole number that is greater than the last start.
    bool is_even = true; ///< True if the frames came at a steady rate, so that each got one tick.

    /// Makes the last frame last until this many seconds after the first began, if it would end sooner.
    void hold_until(double seconds);
};

/// `timestamps` are in seconds, in the order of display, and not empty. Where they stand still or go back, as in files
/// that were joined, the usual interval is assumed. `last_duration` and `stated_interval` are what the file says of the
/// last frame and of its rate, or 0. The result depends on nothing else.
FrameTimes fit_frame_times(std::span<const double> timestamps, double last_duration, double stated_interval);

} // namespace epi
