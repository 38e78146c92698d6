#include "vector/figures.hpp"
#include "base/limits.hpp"
#include "curve/cutting.hpp"

namespace epi {

Figures::Figures(const Painting& source, const Cancellation& cancellation)
    : painting(source), clips(clip_areas(source.clips, edge_tolerance::flatness / 4, cancellation)) {
    for (std::uint32_t clip = 0; clip < clips.size(); ++clip) {
        add({.kind = Figure::Kind::clip_area, .owner = clip, .has_inside = true}, clips[clip].polygons);
        add({.kind = Figure::Kind::clip_curves, .owner = clip}, clips[clip].curves);
    }
    constexpr double max_half_width = 0.25;
    for (std::size_t remaining = painting.operations.size(); remaining > 0; --remaining) {
        cancellation.check();
        const auto index = static_cast<std::uint32_t>(remaining - 1);
        const PaintOperation& operation = painting.operations[index];
        add({.kind = Figure::Kind::operation,
             .owner = index,
             .half_width = std::min(operation.width / 2, max_half_width),
             .has_inside = !operation.is_line(),
             .opaque = operation.kind != PaintOperation::Kind::traced && operation.paint.opaque()},
            operation.contours);
    }
}

void Figures::add(Figure figure, const std::vector<Stroke>& curves) {
    constexpr double min_size = 1e-9; // This keeps the tolerances of a single point above zero.
    Box box;
    for (const Stroke& curve : curves) box.add(curve.bounds());
    figure.size = std::max(box.size(), min_size);

    figure.first_contour = static_cast<std::uint32_t>(contours.size());
    for (const Stroke& curve : curves) {
        if (curve.segment_count() == 0) continue;
        const auto first_vertex = static_cast<std::uint32_t>(vertices.size());
        for (const double parameter : flattening_places(curve, figure.flatness())) {
            // The ends of segments are copied, not evaluated, so that they are exact.
            const bool at_segment_end = parameter == std::floor(parameter);
            const Point position = at_segment_end ? curve.points[static_cast<std::size_t>(parameter)]
                                                  : tangent_at(curve, parameter).position;
            vertices.push_back({.position = position, .parameter = parameter});
        }
        if (vertices.size() > limits::hidden_line_edges) throw PaintingTooComplex();
        contour_of_edge.resize(vertices.size(), static_cast<std::uint32_t>(contours.size()));
        contours.push_back({.curve = &curve,
                            .figure = static_cast<std::uint32_t>(all.size()),
                            .first_vertex = first_vertex,
                            .last_vertex = static_cast<std::uint32_t>(vertices.size() - 1)});
    }
    figure.end_contour = static_cast<std::uint32_t>(contours.size());
    all.push_back(figure);
}

} // namespace epi
