// Renders the frames of a scene one after another, for timing.
#pragma once

#include "bench/loaded_scene.hpp"

#include <functional>
#include <vector>

namespace epi {

/// Composes the frames of a scene one after another, and remembers what the last one drew.
class FrameSequence {
public:
    /// `scene` must suit the model of `loaded`, which must outlive this.
    FrameSequence(const LoadedScene& loaded, const Scene& scene)
        : snapshot_{.model = loaded.model, .scene = scene}, timeline_(scene, *loaded.model),
          composer_(loaded.engine.table_fft()) {}

    [[nodiscard]] Size size() const { return snapshot_.scene.size.value_or(default_size); }
    /// Its series is null if the frame had no chain.
    [[nodiscard]] const ChainDraw& last_chain() const { return last_chain_; }
    /// In pixels to the unit.
    [[nodiscard]] double last_scale() const { return last_scale_; }

    /// Returns the next frame, as `offscreen` wants it.
    DisplayList next(const Offscreen& offscreen);

private:
    Snapshot snapshot_;
    Timeline timeline_;
    Composer composer_;
    double share_ = 0.2; ///< How far through the recording the last frame was.
    ChainDraw last_chain_;
    double last_scale_ = 1;
};

struct RunOptions {
    std::size_t frames_in_flight = 1;
    double seconds = 0; ///< A run lasts at least so long, and has at least six frames that count.
};

/// Receives a frame, and the seconds since the one before.
using FrameUse = std::function<void(const RenderedFrame&, double)>;

/// Renders frames for some time, and passes them to `use` after a few that warm up. It leaves none in flight.
void run_frames(FrameSequence& sequence, Offscreen& offscreen, const RunOptions& run, const FrameUse& use);

/// Frames that are drawn side by side arrive in pairs, so a frame's time is the mean of two intervals.
std::vector<double> frame_times_of(const std::vector<double>& intervals);

/// Runs overlapping frames for some time, as a recording does, and returns the median seconds for each.
double overlapped_frame_seconds(FrameSequence& sequence, Offscreen& offscreen, double seconds);

} // namespace epi
