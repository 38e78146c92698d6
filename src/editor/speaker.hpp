#pragma once

#include "base/stopwatch.hpp"
#include "editor/exports.hpp"
#include "export/sound/synth.hpp"
#include "system/process.hpp"

namespace epi {

/// Plays the series aloud, through ffmpeg's player.
class Speaker {
public:
    /// Keeps the sound a little ahead of the clock, and never waits. Throws if it cannot be played.
    void feed(const Shot& shot);
    void stop() { player_.reset(); }

private:
    std::unique_ptr<Process> player_;
    Synth synth_;
    Stopwatch clock_;
    double fed_ = 0; ///< seconds
};

} // namespace epi
