#include "curve/tour.hpp"

#include <algorithm>

namespace epi {
namespace {

/// True if the gap between the stroke's ends is about as short as one of its own steps.
bool nearly_closed(const Stroke& stroke) {
    constexpr double widest_gap = 1.5; // in longest steps
    if (stroke.points.size() <= 2) return false;
    double longest_step = 0;
    for (std::size_t i = 1; i < stroke.points.size(); ++i)
        longest_step = std::max(longest_step, length(stroke.point3(i) - stroke.point3(i - 1)));
    const double gap = length(stroke.point3(stroke.points.size() - 1) - stroke.point3(0));
    return gap <= widest_gap * longest_step;
}

void retrace(Stroke& stroke) {
    for (std::size_t index = stroke.segment_count(); index-- > 0;) {
        const Bend bend = stroke.segment(index).bend;
        stroke.extend_to_point_of(stroke, index, {.first = bend.second, .second = bend.first, .weight = bend.weight});
    }
}

} // namespace

void Tour::append(const Stroke& stroke) {
    if (stroke.points.empty()) return;
    const bool is_at_start = !path.points.empty() && path.point3(path.points.size() - 1) == stroke.point3(0);
    if (!is_at_start) path.extend_to_point_of(stroke, 0);
    const std::size_t first = path.segment_count();
    for (std::size_t index = 0; index < stroke.segment_count(); ++index)
        path.extend_to_point_of(stroke, index + 1, stroke.segment(index).bend);
    runs.push_back({.first = first, .last = path.segment_count(), .colour = stroke.colour});
}

void close_strokes(Drawing& drawing, Closure closure) {
    const bool guesses = closure == Closure::automatic && !drawing.explicit_ends;
    for (Stroke& stroke : drawing.strokes) {
        if (stroke.closed()) continue;
        if (closure == Closure::retrace) retrace(stroke);
        if (closure == Closure::line || (guesses && nearly_closed(stroke))) stroke.close();
    }
}

Tour make_tour(std::span<const Stroke> strokes, Closure closure) {
    Tour tour;
    for (const Stroke& stroke : strokes) tour.append(stroke);
    if (closure != Closure::jump) tour.path.close();
    return tour;
}

} // namespace epi
