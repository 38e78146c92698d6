#include "vector/edge_visibility.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A pen that is narrower than this is thought of as its centre line, and so hides only what runs along under it.
constexpr double broad_pen = 0.03;
constexpr double parallel_sine = 0.15;

} // namespace

void EdgeVisibility::Side::add(const PaintOperation& coat, bool opaque, Point at) {
    light += coat.paint.at(at) * coat.group_opacity * (1 - light.a);
    if (opaque) hidden_from = coat.group_start;
    if (!colour) colour = coat.paint.colour;
}

EdgeVisibility::EdgeVisibility(const Figures& figures, const TileTree& tree, std::uint32_t contour)
    : figures_(figures), tree_(tree), contour_(contour), own_index_(figures.contours[contour].figure),
      own_(figures.all[own_index_]) {}

std::optional<Colour> EdgeVisibility::look(std::uint32_t edge, double share) {
    const Point from = figures_.corners[edge].position;
    const Point to = figures_.corners[edge + 1].position;
    place_ = mix(from, to, share);
    effort_ += 8;
    tile_ = tree_.tile_at(place_);
    own_entry_ = tile_ != nullptr ? tile_->find(own_index_) : nullptr;
    if (own_entry_ == nullptr || from == to) return std::nullopt;
    direction_ = (to - from) / length(to - from);
    const auto colour =
        own_.kind == Figure::Kind::coat && figures_.coat_of(own_).is_line() ? look_at_line() : look_at_edge();
    return colour && !is_repeat() ? colour : std::nullopt;
}

EdgeVisibility::Sides EdgeVisibility::sides_at(double distance) const {
    const Point across = Point(-direction_.imag(), direction_.real()) * distance;
    return {{{place_ + across}, {place_ - across}}};
}

bool EdgeVisibility::is_inside(const PaintedTile& tile, const Entry& entry, Point place) {
    effort_ += 1 + entry.end_edge - entry.first_edge;
    return figures_.is_inside(figures_.all[entry.figure], tree_.winding(tile, entry, place));
}

bool EdgeVisibility::is_in_clip(const PaintedTile& tile, ClipId clip, Point place) {
    for (; clip != no_clip; clip = figures_.painting.clips[clip].parent)
        if (const Entry* area = tile.find(Figures::area_of(clip)); area == nullptr || !is_inside(tile, *area, place))
            return false;
    return true;
}

std::optional<std::uint32_t> EdgeVisibility::passing(const Entry& entry, double distance, bool along) {
    effort_ += 1 + entry.end_edge - entry.first_edge;
    for (const std::uint32_t edge : tile_->edges_of(entry)) {
        const Point from = figures_.corners[edge].position;
        const Point way = figures_.corners[edge + 1].position - from;
        const double squared = dot(way, way);
        const double skew = cross(way, direction_);
        if (squared == 0 || (along && skew * skew > parallel_sine * parallel_sine * squared)) continue;
        const double share = dot(place_ - from, way) / squared;
        const Point gap = place_ - from - way * std::clamp(share, 0.0, 1.0);
        // A pen is taken to end squarely, or it would shorten a line that carries it on.
        const double beyond = std::max(-share, share - 1);
        if (along && beyond > 0 && beyond * beyond * squared > distance * distance / 16) continue;
        if (dot(gap, gap) <= distance * distance) return figures_.contour_at(edge);
    }
    return std::nullopt;
}

bool EdgeVisibility::is_repeat() {
    if (contour_ == own_.first_contour) return false;
    return passing(*own_entry_, 2 * own_.flatness(), true).value_or(contour_) < contour_;
}

bool EdgeVisibility::pen_hides(const Entry& above) {
    const Figure& figure = figures_.all[above.figure];
    const PaintOperation& pen = figures_.coat_of(figure);
    const bool on_own = own_.kind == Figure::Kind::coat;
    const bool merges = on_own && figures_.coat_of(own_).kind == PaintOperation::Kind::pen &&
                        !differ(pen.paint.at(place_), figures_.coat_of(own_).paint.at(place_));
    const bool covers = figure.opaque && !merges && (on_own ? own_.owner >= pen.group_start : pen.group_start == 0);
    const double distance =
        std::max(own_.resolution(), covers || pen.kind == PaintOperation::Kind::traced ? figure.half_width : 0);
    const double slack = on_own && figures_.coat_of(own_).kind == PaintOperation::Kind::traced ? own_.half_width : 0;
    return passing(above, distance + slack, !covers || pen.width < broad_pen) && escapes_clip(figure);
}

bool EdgeVisibility::escapes_clip(const Figure& line) {
    const PaintOperation& pen = figures_.coat_of(line);
    const bool rough = pen.kind == PaintOperation::Kind::traced;
    return std::ranges::any_of(sides_at(own_.resolution() + (rough ? line.half_width : 0)), [&](const Side& side) {
        const PaintedTile* const tile = rough ? tree_.tile_at(side.place) : tile_;
        return tile != nullptr && is_in_clip(*tile, pen.clip, side.place);
    });
}

PremultipliedColour EdgeVisibility::seen_beneath(Point place) {
    Side side{place};
    if (const PaintedTile* const tile = tree_.tile_at(place))
        for (const Entry& entry : tile->operations()) {
            const Figure& figure = figures_.all[entry.figure];
            const PaintOperation& coat = figures_.coat_of(figure);
            if (entry.figure > own_index_ && figure.has_inside && !side.hides(figure) &&
                is_inside(*tile, entry, place) && is_in_clip(*tile, coat.clip, place))
                side.add(coat, figure.opaque, place_);
        }
    return side.light + premultiplied(figures_.painting.ground) * (1 - side.light.a);
}

std::optional<Colour> EdgeVisibility::look_at_line() {
    const PaintOperation& pen = figures_.coat_of(own_);
    const Sides sides = sides_at(own_.resolution());
    if (!escapes_clip(own_)) return std::nullopt;
    for (const Entry& above : std::span(tile_->operations().data(), own_entry_)) {
        const Figure& figure = figures_.all[above.figure];
        const PaintOperation& coat = figures_.coat_of(figure);
        const auto covers = [&](const Side& side) {
            return is_inside(*tile_, above, side.place) && is_in_clip(*tile_, coat.clip, side.place);
        };
        // Where a fill covers half of a line, the fill's edge stands for it.
        if (coat.is_line() ? pen_hides(above)
                           : figure.opaque && own_.owner >= coat.group_start && std::ranges::any_of(sides, covers))
            return std::nullopt;
    }
    const PremultipliedColour ink = pen.paint.at(place_) * pen.group_opacity;
    const auto stands_out = [&](const Side& side) {
        const PremultipliedColour beneath = seen_beneath(side.place);
        return differ(beneath, ink + beneath * (1 - ink.a));
    };
    if (pen.kind == PaintOperation::Kind::traced) return figures_.contours[contour_].curve->colour;
    if (std::ranges::any_of(sides, stands_out) ||
        std::ranges::any_of(sides_at(own_.half_width + own_.resolution()), stands_out))
        return pen.paint.colour;
    return std::nullopt;
}

/// Sets which sides the fill covers. If that is just one, says whether this contour is the reason.
std::optional<bool> EdgeVisibility::owns_edge(const Entry& entry, const Sides& sides, std::array<bool, 2>& covers) {
    const Figure& figure = figures_.all[entry.figure];
    const bool own = entry.figure == own_index_;
    // A shape is found on one side of its own contour however thin it is.
    const Sides probes = own ? sides_at(2.5 * own_.flatness()) : sides;
    for (std::size_t side = 0; side < 2; ++side) covers.at(side) = is_inside(*tile_, entry, probes.at(side).place);
    if (!covers[0] && !covers[1]) return std::nullopt;
    const bool shaped = covers[0] != covers[1];
    ClipId outermost = no_clip;
    for (ClipId clip = figures_.coat_of(figure).clip; clip != no_clip; clip = figures_.painting.clips[clip].parent) {
        const Entry* const area = tile_->find(Figures::area_of(clip));
        for (std::size_t side = 0; side < 2; ++side)
            if (area == nullptr || !is_inside(*tile_, *area, sides.at(side).place)) {
                covers.at(side) = false;
                outermost = clip;
            }
    }
    if (covers[0] == covers[1]) return std::nullopt;
    return shaped ? own : own_.kind == Figure::Kind::clip_curves && own_.owner == outermost;
}

std::optional<Colour> EdgeVisibility::look_at_edge() {
    Sides sides = sides_at(own_.resolution());
    const PaintOperation* cause = nullptr;
    std::size_t outer_side = 0;
    for (const Entry& entry : tile_->operations()) {
        const Figure& figure = figures_.all[entry.figure];
        const PaintOperation& coat = figures_.coat_of(figure);
        if (cause == nullptr && own_.kind == Figure::Kind::coat && entry.figure > own_index_) return std::nullopt;
        if (sides[0].hides(figure) && sides[1].hides(figure)) continue;
        std::array<bool, 2> covers{};
        if (coat.is_line()) {
            if (cause == nullptr && pen_hides(entry)) return std::nullopt;
            // A pen under the fill's edge shows beside it.
            if (cause != nullptr && differ(coat.paint.at(place_), cause->paint.at(place_)) &&
                passing(entry, std::max(figure.half_width, own_.resolution()), true))
                covers.fill(is_in_clip(*tile_, coat.clip, sides.at(outer_side).place));
        } else if (const auto owned = owns_edge(entry, sides, covers); owned && cause == nullptr) {
            if (!*owned) return std::nullopt;
            cause = &coat;
            outer_side = covers[0] ? 1 : 0;
        }
        for (std::size_t side = 0; side < 2; ++side)
            if (covers.at(side) && !sides.at(side).hides(figure)) sides.at(side).add(coat, figure.opaque, place_);
    }
    const PremultipliedColour ground = premultiplied(figures_.painting.ground);
    const auto seen = [&](const Side& side) { return side.light + ground * (1 - side.light.a); };
    if (cause == nullptr || !differ(seen(sides[0]), seen(sides[1]))) return std::nullopt;
    // A white shape that bites into another gives that one its edge.
    const bool bites = cause->paint.colour == Colour::hex(0xffffff);
    return bites ? sides.at(outer_side).colour.value_or(cause->paint.colour) : cause->paint.colour;
}

} // namespace epi
