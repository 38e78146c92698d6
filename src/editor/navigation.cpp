#include "editor/navigation.hpp"
#include "base/limits.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {

void zoom_at(Camera& camera, const ViewTransform& view, Point place, double factor) {
    const double zoom = std::clamp(camera.zoom * factor, 0.05, limits::zoom);
    if (!camera.follow) camera.centre = view.from_pixels(place) - place / (view.scale * zoom / camera.zoom);
    camera.zoom = zoom;
}

void pan(Camera& camera, const ViewTransform& view, Point by) {
    camera.centre = view.from_pixels(-by);
    camera.follow = false;
}

void orbit(Camera& camera, const ViewTransform& view, Point by, Point usual) {
    const Point angles = camera.angles.value_or(usual) - by * (200.0 / view.size.height);
    camera.angles = {std::remainder(angles.real(), 360), std::clamp(angles.imag(), -90.0, 90.0)};
}

void pin(Camera& camera, const ViewTransform& view) {
    if (!camera.follow) camera.centre = view.centre;
    if (!camera.span) camera.span = view.size.height / view.scale * camera.zoom;
}

std::size_t circle_at(const ChainDraw& chain, const ViewTransform& view, Point place, double reach) {
    constexpr double smallest = 2;
    const BlendedTerms terms = chain.terms_of(0);
    TermVectors vectors;
    Point start = -view.centre;
    std::size_t nearest = 0;
    for (std::size_t first = 0; first < terms.terms.size(); first += TermVectors::most) {
        const std::size_t count = std::min(TermVectors::most, terms.terms.size() - first);
        const Point sum = rotate_terms(terms.part(first, count), to_turn(chain.time), vectors);
        Point centre = start * view.scale - place;
        for (std::size_t i = 0; i < count; ++i) {
            const Point link = Point(vectors.x.at(i), vectors.y.at(i)) * view.scale;
            if (first + i > 0 && dot(link, link) >= smallest * smallest &&
                std::abs(length(centre) - length(link)) < reach) {
                reach = std::abs(length(centre) - length(link));
                nearest = first + i;
            }
            centre += link;
        }
        start += sum;
    }
    return nearest;
}

void Dive::toggle(const ChainDraw& chain, const ViewTransform& view) {
    if (active()) {
        phase_ = std::max(phase_, 1 - phase_);
        return;
    }
    const double last = length(chain.series->curves.front().first(chain.count).back().coefficient) * view.scale;
    deepest_ = std::clamp(25 / last, 4.0, limits::zoom);
    seconds_ = 8 + 2.5 * std::log10(deepest_);
    phase_ = 0;
}

double Dive::depth() const {
    const double x = std::clamp(std::min(phase_, 1 - phase_) / 0.42, 0.0, 1.0);
    return x * x * (3 - 2 * x);
}

} // namespace epi
