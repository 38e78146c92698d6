// Decides where the playhead of one slide stops: at keyframes that wait, and at the slide's end.
#pragma once

#include "analysis/snapshot.hpp"

#include <optional>

namespace epi {

class SlideClock {
public:
    /// One frame's move of the playhead.
    struct Move {
        double from = 0;
        double to = 0;
        double seconds = 0; ///< The time that the move takes.
    };

    /// Returns how far the playhead gets. With `stops_at_end`, it does not pass the end of the slide's duration.
    double limit(const Scene& scene, const Model& model, Move move, bool stops_at_end);

    [[nodiscard]] bool is_waiting() const { return waiting_at_.has_value(); }
    /// Lets the playhead go on from the keyframe at which it waits.
    void release() { released_at_ = std::exchange(waiting_at_, std::nullopt); }
    /// True if the last move was stopped by the slide's end.
    [[nodiscard]] bool has_ended() const { return has_ended_; }

private:
    [[nodiscard]] std::optional<double> first_wait(const Scene& scene, Move move, bool reaches_end) const;
    /// The reading of the clock at the slide's end, if the move gets there.
    std::optional<double> end_within(const Scene& scene, const Model& model, Move move);

    std::optional<double> waiting_at_;
    std::optional<double> released_at_;
    std::optional<double> last_playhead_; ///< If a move starts elsewhere, the user has moved the playhead.
    double share_played_ = 0;
    bool has_ended_ = false;
};

} // namespace epi
