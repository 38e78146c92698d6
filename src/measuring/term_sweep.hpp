// Times the window's frames at one N after another.
#pragma once

#include "measuring/frame_history.hpp"

#include <vector>

namespace epi {

struct SweepPoint {
    std::size_t terms = 0;
    Percentiles frame;
};

/// N starts at 16 and is multiplied by four. The sweep ends at the most terms, or once a frame takes a quarter of a
/// second, so that the window stays usable.
class TermSweep {
public:
    explicit TermSweep(std::size_t most_terms);

    /// The N that the next frames should have.
    [[nodiscard]] std::size_t wanted_terms() const { return terms_; }
    [[nodiscard]] bool is_done() const { return is_done_; }
    [[nodiscard]] const std::vector<SweepPoint>& points() const { return points_; }

    /// Takes a frame whose model had the wanted N. Frames in which something was still being computed are left out,
    /// unless that lasts for seconds, as it may while a deep zoom plays.
    void add_frame(double seconds, bool is_complete);

private:
    std::size_t most_terms_;
    std::size_t terms_;
    bool is_done_ = false;
    double seconds_waited_ = 0;
    FrameHistory frames_;
    std::vector<SweepPoint> points_;
};

} // namespace epi
