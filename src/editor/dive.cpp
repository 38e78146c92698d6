#include "editor/dive.hpp"

#include "base/limits.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

void Dive::start(const ChainDraw& circles, const ViewTransform& view) {
    using namespace live_dive;
    const double last_radius =
        length(circles.series->curves.front().first(circles.count).back().coefficient) * view.scale;
    const double deepest = std::clamp(final_radius / last_radius, least_zoom, limits::zoom);
    const double seconds = least_seconds + seconds_in_decade * std::log10(deepest);
    keyframes_ = dive_keyframes(Camera(), deepest, 1);
    share_ = dive_timing::descent_begins;
    share_in_second_ = (dive_timing::ascent_ends - dive_timing::descent_begins) / seconds;
}

void Dive::apply(Moment& moment) const {
    moment.zoom = std::min(limits::zoom, moment.zoom * zoom());
    moment.follow = std::max(moment.follow, value(Keyframe::follow).value_or(0));
}

} // namespace epi
