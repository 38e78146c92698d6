#include "measuring/term_sweep.hpp"

#include <algorithm>

namespace epi {

TermSweep::TermSweep(std::size_t most_terms) : most_terms_(most_terms), terms_(std::min<std::size_t>(16, most_terms)) {}

void TermSweep::add_frame(double seconds, bool is_complete) {
    constexpr double longest_wait_seconds = 5;
    constexpr std::size_t fewest_frames = 8;
    constexpr double shortest_seconds = 0.3;
    constexpr double slowest_milliseconds = 250;
    if (is_done_) return;
    seconds_waited_ += seconds;
    if (!is_complete && seconds_waited_ < longest_wait_seconds) {
        frames_.restart();
        return;
    }
    frames_.add(seconds, {});
    const bool is_full = frames_.size() == FrameHistory::most_frames;
    if (!is_full && (frames_.size() < fewest_frames || frames_.seconds() < shortest_seconds)) return;

    points_.push_back({.terms = terms_, .frame = Percentiles::of(frames_.frame_milliseconds())});
    is_done_ = terms_ == most_terms_ || points_.back().frame.p50 > slowest_milliseconds;
    if (!is_done_) terms_ = std::min(4 * terms_, most_terms_);
    seconds_waited_ = 0;
    frames_.restart();
}

} // namespace epi
