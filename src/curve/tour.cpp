#include "curve/tour.hpp"

#include <algorithm>

namespace epi {
namespace {

bool nearly_closed(const Stroke& stroke) {
    double longest = 0;
    for (std::size_t i = 1; i < stroke.points.size(); ++i)
        longest = std::max(longest, length(stroke.points[i] - stroke.points[i - 1]));
    return stroke.points.size() > 2 && length(stroke.points.back() - stroke.points.front()) <= 1.5 * longest;
}

void retrace(Stroke& stroke) {
    for (std::size_t index = stroke.segment_count(); index-- > 0;) {
        const Segment piece = stroke.segment(index);
        stroke.extend(piece.from, {piece.bend.second, piece.bend.first, piece.bend.weight});
    }
}

} // namespace

void Tour::append(const Stroke& stroke) {
    if (stroke.points.empty()) return;
    if (path.points.empty() || path.points.back() != stroke.points.front()) path.extend(stroke.points.front());
    const std::size_t first = path.segment_count();
    for (std::size_t index = 0; index < stroke.segment_count(); ++index) {
        const Segment piece = stroke.segment(index);
        path.extend(piece.to, piece.bend);
    }
    runs.push_back({first, path.segment_count(), stroke.colour});
}

void close_strokes(Drawing& drawing, Closure closure) {
    for (Stroke& stroke : drawing.strokes) {
        if (stroke.closed()) continue;
        if (closure == Closure::retrace) retrace(stroke);
        if (closure == Closure::line ||
            (closure == Closure::automatic && !drawing.explicit_ends && nearly_closed(stroke)))
            stroke.close();
    }
}

Tour make_tour(std::span<const Stroke> strokes, Closure closure) {
    Tour tour;
    for (const Stroke& stroke : strokes) tour.append(stroke);
    if (closure != Closure::jump) tour.path.close();
    return tour;
}

} // namespace epi
