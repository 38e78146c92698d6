#include "editor/slide_clock.hpp"

#include "scene/show.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

std::optional<double> SlideClock::first_wait(const Scene& scene, Move move, bool reaches_end) const {
    // With keyframes, one unit of the clock is one duration. The end of one still belongs to it.
    const double duration = playing_seconds(scene);
    const double this_lap = std::max(0.0, std::ceil(move.from) - 1);
    for (const double lap : {this_lap, this_lap + 1})
        for (const Keyframe& keyframe : scene.motion.keyframes) {
            if (!keyframe.waits || keyframe.seconds > duration) continue;
            const double clock = lap + keyframe.seconds / duration;
            const bool is_after_end = reaches_end && keyframe.seconds == 0 && clock == move.to;
            if (!is_after_end && clock >= move.from && clock <= move.to && clock != released_at_) return clock;
        }
    return std::nullopt;
}

std::optional<double> SlideClock::end_within(const Scene& scene, const Model& model, Move move) {
    const Timeline timeline(scene, model);
    const double length = timeline.clock_per_duration();
    if (timeline.has_keyframes()) {
        const double end = scene.motion.time + length;
        return move.to >= end ? std::optional(std::max(end, move.from)) : std::nullopt;
    }

    // Without keyframes, the length depends on the zoom, which the user may change. So the shares are added up. A scene
    // that stands still, or that has a period of its own, is timed in seconds.
    const bool counts_seconds = !(length > 0) || model.origin.period_seconds;
    if (move.from != last_playhead_)
        share_played_ = counts_seconds ? 0 : std::clamp((move.from - scene.motion.time) / length, 0.0, 1.0);
    const double step = counts_seconds ? move.seconds / scene.motion.duration : (move.to - move.from) / length;
    const double left = 1 - share_played_;
    share_played_ = std::min(1.0, share_played_ + step);
    if (step < left) return std::nullopt;
    return left > 0 ? std::lerp(move.from, move.to, left / step) : move.from;
}

double SlideClock::limit(const Scene& scene, const Model& model, Move move, bool stops_at_end) {
    if (move.from != last_playhead_ || move.from > released_at_) released_at_.reset();
    const std::optional<double> end = stops_at_end ? end_within(scene, model, move) : std::nullopt;
    move.to = end.value_or(move.to);
    waiting_at_ = first_wait(scene, move, end.has_value());
    has_ended_ = end && !waiting_at_;
    last_playhead_ = waiting_at_.value_or(move.to);
    return *last_playhead_;
}

} // namespace epi
