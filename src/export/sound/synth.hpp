#pragma once

#include "analysis/timeline.hpp"
#include "system/derived.hpp"

#include <cstdint>
#include <memory>
#include <tuple>
#include <vector>

namespace epi {

/// Plays a series as stereo, with x on the left and y on the right, about its constant term. Each block fades from the
/// waveform of the one before to its own, so N, the blend and the curve itself can change without a click.
class Synth {
public:
    static constexpr int rate = 48000;
    static constexpr std::size_t block = 480; ///< samples

    /// The next block, left and right in turn. Terms at half the rate or above are left out.
    std::vector<std::int16_t> play(const std::shared_ptr<const Model>& model, const Scene& scene, const Moment& moment);
    /// A last block, which fades to silence.
    std::vector<std::int16_t> fade_out(double pitch) { return render({}, pitch); }

private:
    using Table = std::shared_ptr<const std::vector<Point>>;
    /// Where the terms that can be heard are in the chain.
    struct Audible {
        std::vector<std::size_t> places;
        double gain = 0;
    };

    std::vector<std::int16_t> render(const Table& table, double pitch);

    Derived<std::pair<Identity, double>, Audible> audible_;
    Derived<std::tuple<Identity, std::size_t, Smoothing, double>, std::vector<Point>> tables_;
    Table last_;
    double phase_ = 0;
};

} // namespace epi
