#include "views/space_trail.hpp"
#include "draw/space_lines.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr std::size_t most_space_pieces = std::size_t{1} << 18;

/// Halves stretches of time until they are straight and short.
struct Cutter {
    const SeriesTables& tables;
    const ViewTransform& view;
    const std::optional<PerspectiveCamera>& lens;
    double coarseness = 1;
    std::size_t curve = 0;
    PenSpan span;
    std::vector<SpacePiece> pieces;

    void cut(int level, std::uint64_t index, Point3 from, Point3 to) {
        constexpr double flatness = 0.2; // pixels, before the lens's gain
        constexpr int deepest = 52;
        const double begin = std::ldexp(static_cast<double>(index), -level);
        const double end = std::ldexp(static_cast<double>(index + 1), -level);
        if (end <= span.begin || begin >= span.end || pieces.size() > most_space_pieces) return;
        Point3 bounds{};
        for (int axis = 0; axis < 3; ++axis) bounds[axis] = tables[axis_count * curve + axis].deviation(level, index);
        const double bend = glm::length(bounds * view.scale);
        const double chord = glm::length((to - from) * view.scale);
        if (lens && length(view.to_pixels((*lens)(from).place)) >
                        3 * (chord + bend) + 1.5 * std::max(view.size.width, view.size.height))
            return;
        if (level < deepest && (bend > flatness * coarseness || chord > SpaceLineBuilder::longest_piece * coarseness)) {
            const Point3 middle = spot_at(tables, curve, (begin + end) / 2);
            cut(level + 1, 2 * index, from, middle);
            cut(level + 1, 2 * index + 1, middle, to);
            return;
        }
        pieces.push_back({begin < span.begin ? spot_at(tables, curve, span.begin) : from,
                          end > span.end ? spot_at(tables, curve, span.end) : to, std::max(begin, span.begin),
                          std::min(end, span.end), span.colour});
    }
};

} // namespace

Point3 spot_at(const SeriesTables& tables, std::size_t curve, double time) {
    const std::size_t first = axis_count * curve;
    return {tables[first].at(time).real(), tables[first + 1].at(time).real(), tables[first + 2].at(time).real()};
}

std::vector<SpacePiece> space_pieces(const SeriesTables& tables, const ViewTransform& view,
                                     const std::optional<PerspectiveCamera>& lens, const LineStyle& style,
                                     const Cancellation& cancellation) {
    const std::vector<Chain>& axes = tables.plan().series->curves;
    Cutter cutter{tables, view, lens};
    for (int trial = 0; trial == 0 || (trial < 16 && cutter.pieces.size() > most_space_pieces);
         ++trial, cutter.coarseness *= 4) {
        cutter.pieces.clear();
        for (cutter.curve = 0; cutter.curve < axes.size() / axis_count; ++cutter.curve) {
            const Point3 start = spot_at(tables, cutter.curve, 0);
            for (const PenSpan& span : style.shown(axes[axis_count * cutter.curve].pen)) {
                cancellation.check();
                cutter.span = {span.begin, span.end,
                               legible(span.colour, style.ground, Colour::hex(0)).faded(span.opacity)};
                cutter.cut(0, 0, start, start);
            }
        }
    }
    return std::move(cutter.pieces);
}

} // namespace epi
