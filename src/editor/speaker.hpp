// Plays the series aloud, through ffmpeg's player.
#pragma once

#include "base/stopwatch.hpp"
#include "export/sound/synth.hpp"
#include "system/process.hpp"

#include <memory>

namespace epi {

class Speaker {
public:
    /// Call this in every frame. It keeps the sound a little ahead of the clock, and never waits. Throws if the sound
    /// cannot be played.
    void feed(const Snapshot& snapshot);
    void stop() { player_.reset(); }

private:
    std::unique_ptr<Process> player_;
    Synth synth_;
    Stopwatch clock_;
    double seconds_fed_ = 0;
};

} // namespace epi
