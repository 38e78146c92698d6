#include "vector/figures.hpp"
#include "base/limits.hpp"
#include "curve/cutting.hpp"

namespace epi {

Figures::Figures(const Painting& painted, const Cancellation& cancellation)
    : painting(painted), clips(clip_areas(painted.clips, sight::flatness / 4, cancellation)) {
    for (std::uint32_t clip = 0; clip < clips.size(); ++clip) {
        add({.kind = Figure::Kind::clip_area, .owner = clip, .has_inside = true}, clips[clip].polygons);
        add({.kind = Figure::Kind::clip_curves, .owner = clip}, clips[clip].curves);
    }
    for (auto index = static_cast<std::uint32_t>(painting.operations.size()); index-- > 0;) {
        cancellation.check();
        const PaintOperation& coat = painting.operations[index];
        add({.owner = index,
             .half_width = std::min(coat.width / 2, 0.25),
             .has_inside = !coat.is_line(),
             .opaque = coat.kind != PaintOperation::Kind::traced && coat.paint.opaque()},
            coat.contours);
    }
}

void Figures::add(Figure figure, const std::vector<Stroke>& curves) {
    Box box;
    for (const Stroke& curve : curves) box.add(curve.bounds());
    figure.size = std::max(box.size(), 1e-9);
    figure.first_contour = static_cast<std::uint32_t>(contours.size());
    for (const Stroke& curve : curves) {
        if (curve.segment_count() == 0) continue;
        const auto first = static_cast<std::uint32_t>(corners.size());
        for (const double place : flat_places(curve, figure.flatness())) {
            const bool whole = place == std::floor(place);
            corners.push_back(
                {whole ? curve.points[static_cast<std::size_t>(place)] : tangent_at(curve, place).position, place});
        }
        if (corners.size() > limits::hidden_line_edges) throw TooIntricate();
        contour_of_corner.resize(corners.size(), static_cast<std::uint32_t>(contours.size()));
        contours.push_back(
            {&curve, static_cast<std::uint32_t>(all.size()), first, static_cast<std::uint32_t>(corners.size() - 1)});
    }
    figure.end_contour = static_cast<std::uint32_t>(contours.size());
    all.push_back(figure);
}

} // namespace epi
