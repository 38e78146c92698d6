// Plays a series as stereo sound, with x on the left and y on the right, as an oscilloscope in XY mode would draw it.
#pragma once

#include "analysis/snapshot.hpp"
#include "system/derived.hpp"

#include <cstdint>
#include <tuple>
#include <vector>

namespace epi {

/// The sound comes in blocks. Each block fades from the waveform of the one before to its own, so N, the blend and the
/// curve itself can change without a click. The constant term is left out.
class Synth {
public:
    static constexpr int rate = 48000;        ///< Samples in a second.
    static constexpr std::size_t block = 480; ///< Samples in a block.

    /// Returns the next block, with left and right in turn. Terms too high for the sample rate are left out. Throws
    /// UsageError for a video, or for more than one chain.
    std::vector<std::int16_t> play(const Snapshot& snapshot);
    /// Returns a last block, which fades to silence.
    std::vector<std::int16_t> fade_out(double pitch) { return next_block({}, pitch); }

private:
    /// One period, at even times. Null is silence.
    using Waveform = std::shared_ptr<const std::vector<Point>>;
    /// What does not change with N.
    struct Audible {
        std::vector<std::size_t> terms; ///< The indices of the terms that can be heard, in order.
        double gain = 0;
    };

    static Audible audible_part(const Model& model, double pitch);
    std::vector<std::int16_t> next_block(const Waveform& waveform, double pitch);

    Derived<std::pair<Identity, double>, Audible> audible_;
    Derived<std::pair<Identity, Truncation>, std::vector<Point>> waveform_;
    Waveform last_waveform_;
    double phase_ = 0; ///< From 0 to 1.
};

} // namespace epi
