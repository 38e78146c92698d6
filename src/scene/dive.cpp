#include "scene/dive.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

std::vector<Keyframe> dive_keyframes(const Camera& resting, double deepest, double duration) {
    using namespace dive_timing;
    const auto keyframe_at = [duration](double share, double zoom, bool follows) {
        Keyframe keyframe{.seconds = share * duration, .easing = Easing::smooth};
        keyframe.values[Keyframe::zoom] = zoom;
        keyframe.values[Keyframe::follow] = follows ? 1 : 0;
        return keyframe;
    };
    return {keyframe_at(descent_begins, resting.zoom, resting.follow), keyframe_at(descent_ends, deepest, true),
            keyframe_at(ascent_begins, deepest, true), keyframe_at(ascent_ends, resting.zoom, resting.follow)};
}

double dive_turned_back(double share) {
    using namespace dive_timing;
    if (share >= ascent_begins) return share;
    const double descended = std::clamp((share - descent_begins) / (descent_ends - descent_begins), 0.0, 1.0);
    return std::lerp(ascent_ends, ascent_begins, descended);
}

} // namespace epi
