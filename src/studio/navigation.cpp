#include "studio/navigation.hpp"
#include "base/limits.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {

void zoom_at(Camera& camera, const View& view, Point place, double factor) {
    const double zoom = std::clamp(camera.zoom * factor, 0.05, limits::zoom);
    if (!camera.follow) camera.centre = view.from_pixels(place) - place / (view.scale * zoom / camera.zoom);
    camera.zoom = zoom;
}

void pan(Camera& camera, const View& view, Point by) {
    camera.centre = view.from_pixels(-by);
    camera.follow = false;
}

void pin(Camera& camera, const View& view) {
    if (!camera.follow) camera.centre = view.centre;
    if (!camera.span) camera.span = view.size.height / view.scale * camera.zoom;
}

std::size_t circle_at(const ChainDraw& chain, const View& view, Point place, double reach) {
    constexpr double smallest = 2;
    const auto terms = chain.series->curves.front().first(chain.count);
    std::size_t count = terms.size();
    while (count > 1 && length(terms[count - 1].coefficient) * view.scale < smallest) --count;
    const std::vector<Point> joints = partial_sums(terms.first(count), chain.time);
    std::size_t nearest = 0;
    for (std::size_t j = 1; j < count; ++j) {
        const double radius = length(terms[j].coefficient) * view.scale;
        const double gap = std::abs(length(view.to_pixels(joints[j - 1]) - place) - radius);
        if (radius >= smallest && gap < reach) {
            reach = gap;
            nearest = j;
        }
    }
    return nearest;
}

void Dive::toggle(const ChainDraw& chain, const View& view) {
    if (active()) {
        phase_ = std::max(phase_, 1 - phase_);
        return;
    }
    const double last = length(chain.series->curves.front().first(chain.count).back().coefficient) * view.scale;
    deepest_ = std::clamp(25 / last, 4.0, 1e9);
    seconds_ = 8 + 2.5 * std::log10(deepest_);
    phase_ = 0;
}

double Dive::depth() const {
    const double x = std::clamp(std::min(phase_, 1 - phase_) / 0.42, 0.0, 1.0);
    return x * x * (3 - 2 * x);
}

} // namespace epi
