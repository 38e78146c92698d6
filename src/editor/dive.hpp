// The window's dive, which the user starts with a key. It plays the keyframes of scene/dive.hpp on top of the scene's
// camera.
#pragma once

#include "analysis/timeline.hpp"
#include "draw/display_list.hpp"
#include "scene/dive.hpp"

#include <vector>

namespace epi {

class Dive {
public:
    /// Starts a dive that goes deep enough to show the last of the circles. `view` is what is on screen.
    void start(const ChainDraw& circles, const ViewTransform& view);
    /// Comes back up from wherever the dive has got to.
    void turn_back() { share_ = dive_turned_back(share_); }
    void stop() { share_ = dive_timing::ascent_ends; }
    void advance(double seconds) { share_ += seconds * share_in_second_; }

    [[nodiscard]] bool active() const { return share_ < dive_timing::ascent_ends; }
    /// How many times the dive now magnifies the picture.
    [[nodiscard]] double zoom() const { return value(Keyframe::zoom).value_or(1); }
    /// Adds the dive's zoom and following to a moment.
    void apply(Moment& moment) const;

private:
    [[nodiscard]] std::optional<double> value(Keyframe::Channel channel) const {
        return active() ? channel_value(keyframes_, channel, share_) : std::nullopt;
    }

    std::vector<Keyframe> keyframes_; ///< Made for a duration of 1, so their times are shares.
    double share_ = dive_timing::ascent_ends;
    double share_in_second_ = 0;
};

} // namespace epi
