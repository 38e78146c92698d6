// The rise of N that the user starts with a key. Like the window's dive, it lies on top of the scene, and leaves the
// scene as it was.
#pragma once

#include "analysis/rise.hpp"
#include "analysis/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {

class Rise {
public:
    /// Starts a rise to `terms`, with the same steps as the setting `rise`. The more terms, the longer it takes.
    void start(const Model& model, std::size_t terms) {
        constexpr double least_seconds = 3;
        constexpr double seconds_for_doubling = 1;
        const double duration = least_seconds + seconds_for_doubling * std::log2(static_cast<double>(terms));
        keyframes_ = rise_keyframes(model, terms, duration);
        seconds_ = 0;
    }
    void stop() { keyframes_.clear(); }
    void advance(double seconds) { seconds_ += seconds; }

    [[nodiscard]] bool active() const { return !keyframes_.empty() && seconds_ < keyframes_.back().seconds; }
    /// Lowers the moment's N to what the rise has reached.
    void apply(Moment& moment) const {
        if (!active()) return;
        const double terms = channel_value(keyframes_, Keyframe::terms, seconds_).value();
        moment.terms = std::min(moment.terms, static_cast<std::size_t>(std::ceil(terms)));
        moment.range.terms_vary = true;
    }

private:
    std::vector<Keyframe> keyframes_;
    double seconds_ = 0;
};

} // namespace epi
