// The test places a probe just to each side of the sample point, and finds what is painted there.
//
// The outline of a fill or a clip is visible if the two probes end up with different colours, and if the topmost edge
// between them is the subject's. The second condition gives an edge that several shapes share to only one of them.
//
// A pen's line is visible if it is inside its clip, nothing above hides it, and it contrasts with what lies below it.
// A traced line needs no contrast.
#include "vector/edge_visibility.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A pen that is narrower than this is treated as its centre line, so it hides only the lines that run along under
/// it. A wider pen also hides the lines that cross it.
constexpr double wide_pen_width = 0.03;
/// Two edges count as parallel if the sine of the angle between them is at most this.
constexpr double parallel_sine = 0.15;
/// The fixed cost of one sample, in the units of take_work().
constexpr std::size_t work_per_sample = 8;

} // namespace

void EdgeVisibility::Probe::add_below(const PaintOperation& operation, bool opaque, Point paint_position) {
    const PremultipliedColour painted = operation.paint.at(paint_position) * operation.group_opacity;
    if (operation.blend == BlendMode::normal)
        colour += painted * (1 - colour.a);
    else
        blended.push_back({.above = std::exchange(colour, {}), .colour = painted, .mode = operation.blend});
    if (opaque) hidden_from = operation.group_start;
    if (!top_colour) top_colour = operation.paint.colour;
}

PremultipliedColour EdgeVisibility::Probe::over(PremultipliedColour background) const {
    PremultipliedColour result = colour + background * (1 - colour.a);
    for (std::size_t index = blended.size(); index-- > 0;) {
        const auto& layer = blended[index];
        result = layer.above + blend(layer.colour, result, layer.mode) * (1 - layer.above.a);
    }
    return result;
}

EdgeVisibility::EdgeVisibility(const Figures& figures, const TileTree& tree, std::uint32_t contour)
    : figures_(figures), tree_(tree), contour_(contour), subject_index_(figures.contours[contour].figure),
      subject_(figures.all[subject_index_]) {}

std::optional<Colour> EdgeVisibility::visible_colour(std::uint32_t edge, double fraction) {
    const Point from = figures_.vertices[edge].position;
    const Point to = figures_.vertices[edge + 1].position;
    position_ = mix(from, to, fraction);
    work_ += work_per_sample;
    tile_ = tree_.tile_at(position_);
    if (tile_ == nullptr) return std::nullopt;
    // A tile has no entry for a figure that is covered or clipped away there.
    subject_entry_ = tile_->find(subject_index_);
    if (subject_entry_ == nullptr || from == to) return std::nullopt;
    tangent_ = (to - from) / length(to - from);

    const bool is_line = subject_.kind == Figure::Kind::operation && figures_.operation_of(subject_).is_line();
    const auto colour = is_line ? test_line() : test_outline();
    if (!colour || repeats_earlier_contour()) return std::nullopt;
    return colour;
}

EdgeVisibility::Probes EdgeVisibility::probes_at(double distance) const {
    const Point normal = Point(-tangent_.imag(), tangent_.real()) * distance;
    return {Probe{.position = position_ + normal}, Probe{.position = position_ - normal}};
}

bool EdgeVisibility::subject_is(PaintOperation::Kind kind) const {
    return subject_.kind == Figure::Kind::operation && figures_.operation_of(subject_).kind == kind;
}

bool EdgeVisibility::is_inside(const PaintedTile& tile, const Entry& entry, Point position) {
    work_ += 1 + entry.edge_count();
    return figures_.is_inside(figures_.all[entry.figure], tree_.winding(tile, entry, position));
}

bool EdgeVisibility::is_in_clip(const PaintedTile& tile, ClipId innermost, Point position) {
    for (ClipId clip = innermost; clip != no_clip; clip = figures_.parent_of(clip)) {
        const Entry* const area = tile.find(Figures::area_of(clip));
        if (area == nullptr || !is_inside(tile, *area, position)) return false;
    }
    return true;
}

std::optional<std::uint32_t> EdgeVisibility::nearby_contour(const Entry& entry, double distance, Direction direction) {
    work_ += 1 + entry.edge_count();
    const bool parallel_only = direction == Direction::parallel;
    for (const std::uint32_t edge : tile_->edges_of(entry)) {
        const Point from = figures_.vertices[edge].position;
        const Point along = figures_.vertices[edge + 1].position - from;
        const double length_squared = dot(along, along);
        if (length_squared == 0) continue;
        const double scaled_sine = cross(along, tangent_);
        if (parallel_only && scaled_sine * scaled_sine > parallel_sine * parallel_sine * length_squared) continue;

        const double fraction = dot(position_ - from, along) / length_squared;
        // A parallel edge counts only up to a quarter of the distance past its ends. With round ends, it would
        // shorten a line that continues it.
        const double overshoot = std::max(-fraction, fraction - 1);
        if (parallel_only && overshoot > 0 && overshoot * overshoot * length_squared > distance * distance / 16)
            continue;
        const Point gap = position_ - from - along * std::clamp(fraction, 0.0, 1.0);
        if (dot(gap, gap) <= distance * distance) return figures_.contour_of_edge[edge];
    }
    return std::nullopt;
}

bool EdgeVisibility::repeats_earlier_contour() {
    if (contour_ == subject_.first_contour) return false;
    // Two flattenings of the same curve can be up to twice the flatness apart.
    const auto first = nearby_contour(*subject_entry_, 2 * subject_.flatness(), Direction::parallel);
    return first && *first < contour_;
}

bool EdgeVisibility::is_hidden_by_line(const Entry& above) {
    const Figure& figure = figures_.all[above.figure];
    const PaintOperation& line = figures_.operation_of(figure);
    // Pens of the same colour merge into one shape, so neither covers the other.
    const bool merges =
        subject_is(PaintOperation::Kind::pen) &&
        !visibly_different(line.paint.at(position_), figures_.operation_of(subject_).paint.at(position_));
    const bool in_same_group =
        subject_.kind == Figure::Kind::operation ? subject_.owner >= line.group_start : line.group_start == 0;
    const bool covers = figure.opaque && !merges && in_same_group;

    // A line that does not cover the subject still replaces it where their centre lines coincide.
    const bool width_counts = covers || line.kind == PaintOperation::Kind::traced;
    const double distance = std::max(subject_.resolution(), width_counts ? figure.half_width : 0);
    const double uncertainty = subject_is(PaintOperation::Kind::traced) ? subject_.half_width : 0;
    const Direction direction = !covers || line.width < wide_pen_width ? Direction::parallel : Direction::any;
    return nearby_contour(above, distance + uncertainty, direction) && survives_clip(figure);
}

bool EdgeVisibility::survives_clip(const Figure& line) {
    const PaintOperation& operation = figures_.operation_of(line);
    // The position of a traced line is uncertain, so its probes are farther out, and may be in another tile.
    const bool traced = operation.kind == PaintOperation::Kind::traced;
    const double distance = subject_.resolution() + (traced ? line.half_width : 0);
    return std::ranges::any_of(probes_at(distance), [&](const Probe& probe) {
        const PaintedTile* const tile = traced ? tree_.tile_at(probe.position) : tile_;
        return tile != nullptr && is_in_clip(*tile, operation.clip, probe.position);
    });
}

PremultipliedColour EdgeVisibility::colour_below(Point position) {
    Probe probe{.position = position};
    if (const PaintedTile* const tile = tree_.tile_at(position)) {
        for (const Entry& entry : tile->operations()) {
            const Figure& figure = figures_.all[entry.figure];
            const bool is_lower_fill = entry.figure > subject_index_ && figure.has_inside;
            if (!is_lower_fill || probe.hides(figure)) continue;
            const PaintOperation& fill = figures_.operation_of(figure);
            if (is_inside(*tile, entry, position) && is_in_clip(*tile, fill.clip, position))
                probe.add_below(fill, figure.opaque, position_);
        }
    }
    return probe.over(premultiplied(figures_.painting.background));
}

std::optional<Colour> EdgeVisibility::test_line() {
    const PaintOperation& line = figures_.operation_of(subject_);
    const Probes probes = probes_at(subject_.resolution());
    if (!survives_clip(subject_)) return std::nullopt;

    const std::span entries_above(tile_->operations().data(), subject_entry_);
    for (const Entry& above : entries_above) {
        const Figure& figure = figures_.all[above.figure];
        const PaintOperation& operation = figures_.operation_of(figure);
        if (operation.is_line()) {
            if (is_hidden_by_line(above)) return std::nullopt;
        } else if (figure.opaque && subject_.owner >= operation.group_start) {
            // One covered side is enough, because the fill's outline is then drawn in place of the line.
            const auto is_covered = [&](const Probe& probe) {
                return is_inside(*tile_, above, probe.position) && is_in_clip(*tile_, operation.clip, probe.position);
            };
            if (std::ranges::any_of(probes, is_covered)) return std::nullopt;
        }
    }
    if (line.kind == PaintOperation::Kind::traced) return figures_.contours[contour_].curve->colour;

    const PremultipliedColour pen_colour = line.paint.at(position_) * line.group_opacity;
    const auto has_contrast = [&](const Probe& probe) {
        const PremultipliedColour below = colour_below(probe.position);
        return visibly_different(below, blend(pen_colour, below, line.blend));
    };
    // The contrast may be at the centre line, or just outside the pen's width.
    if (std::ranges::any_of(probes, has_contrast) ||
        std::ranges::any_of(probes_at(subject_.half_width + subject_.resolution()), has_contrast))
        return line.paint.colour;
    return std::nullopt;
}

EdgeVisibility::FillCoverage EdgeVisibility::fill_coverage(const Entry& fill, const Probes& probes) {
    const bool is_subject = fill.figure == subject_index_;
    // The subject's own fill is probed much closer to the contour, so that even a very thin shape is found.
    constexpr double close_distance_in_flatnesses = 2.5;
    const Probes shape_probes = is_subject ? probes_at(close_distance_in_flatnesses * subject_.flatness()) : probes;
    FillCoverage coverage;
    for (std::size_t side = 0; side < 2; ++side)
        coverage.covers.at(side) = is_inside(*tile_, fill, shape_probes.at(side).position);
    if (!coverage.covers[0] && !coverage.covers[1]) return coverage;
    const bool shape_has_edge = coverage.has_edge();

    ClipId outermost_cutting_clip = no_clip;
    const PaintOperation& operation = figures_.operation_of(figures_.all[fill.figure]);
    for (ClipId clip = operation.clip; clip != no_clip; clip = figures_.parent_of(clip)) {
        const Entry* const area = tile_->find(Figures::area_of(clip));
        for (std::size_t side = 0; side < 2; ++side) {
            if (area != nullptr && is_inside(*tile_, *area, probes.at(side).position)) continue;
            coverage.covers.at(side) = false;
            outermost_cutting_clip = clip;
        }
    }
    const bool subject_is_that_clip =
        subject_.kind == Figure::Kind::clip_curves && subject_.owner == outermost_cutting_clip;
    coverage.edge_is_subject = shape_has_edge ? is_subject : subject_is_that_clip;
    return coverage;
}

std::optional<Colour> EdgeVisibility::test_outline() {
    Probes probes = probes_at(subject_.resolution());
    const PaintOperation* edge_fill = nullptr; // This becomes the topmost fill that has an edge here.
    std::size_t outer_side = 0;                // This becomes the side which that fill does not cover.
    for (const Entry& entry : tile_->operations()) {
        const Figure& figure = figures_.all[entry.figure];
        const PaintOperation& operation = figures_.operation_of(figure);
        const bool below_subject = subject_.kind == Figure::Kind::operation && entry.figure > subject_index_;
        if (edge_fill == nullptr && below_subject) return std::nullopt;
        if (probes[0].hides(figure) && probes[1].hides(figure)) continue;

        std::array<bool, 2> covers{};
        if (!operation.is_line()) {
            const FillCoverage coverage = fill_coverage(entry, probes);
            covers = coverage.covers;
            if (edge_fill == nullptr && coverage.has_edge()) {
                if (!coverage.edge_is_subject) return std::nullopt;
                edge_fill = &operation;
                outer_side = covers[0] ? 1 : 0;
            }
        } else if (edge_fill == nullptr) {
            if (is_hidden_by_line(entry)) return std::nullopt;
        } else if (visibly_different(operation.paint.at(position_), edge_fill->paint.at(position_))) {
            // A pen that runs along under the fill's edge shows beside the fill.
            const double distance = std::max(figure.half_width, subject_.resolution());
            if (nearby_contour(entry, distance, Direction::parallel))
                covers.fill(is_in_clip(*tile_, operation.clip, probes.at(outer_side).position));
        }
        // Both probes take the paint at the sample point, so that a gradient gives no false edge.
        for (std::size_t side = 0; side < 2; ++side) {
            Probe& probe = probes.at(side);
            if (covers.at(side) && !probe.hides(figure)) probe.add_below(operation, figure.opaque, position_);
        }
    }
    if (edge_fill == nullptr) return std::nullopt;
    const PremultipliedColour background = premultiplied(figures_.painting.background);
    if (!visibly_different(probes[0].over(background), probes[1].over(background))) return std::nullopt;

    // A white shape looks like a hole in the shape below, so the edge takes the colour of that shape.
    const Colour colour = edge_fill->paint.colour;
    const bool is_white = colour == Colour::hex(0xffffff);
    return is_white ? probes.at(outer_side).top_colour.value_or(colour) : colour;
}

} // namespace epi
