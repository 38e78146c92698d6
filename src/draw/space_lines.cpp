// Lines in space are drawn by the painter's algorithm, with no depth buffer, so that they can be translucent and
// antialiased. Each line is cut into segments so short that one depth describes a segment well. The segments are
// projected, sorted by depth, and blended from the back to the front. A line that passes in front of another may get a
// halo: a wider copy in the background's colour, which cuts a gap into the line behind it.
#include "draw/space_lines.hpp"
#include "draw/chain_colours.hpp"

#include <glm/common.hpp>
#include <glm/ext/vector_int2.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

namespace epi {
namespace {

/// Lines are kept up to this many pixels outside the view, since a wide line may show from there.
constexpr double view_margin = 40;

/// The normal of the cut between two joined segments. At a sharp turn it is 0, which gives both a round end.
glm::vec2 joint_normal(const shader::SpaceSegment& first, const shader::SpaceSegment& second) {
    const glm::vec2 sum = glm::normalize(first.to - first.from) + glm::normalize(second.to - second.from);
    return glm::dot(sum, sum) > 0.5F ? sum : glm::vec2(0);
}

/// Lines get fainter with distance.
double opacity_at_depth(double depth) {
    constexpr double dimmest = 0.45;
    const double nearness = std::clamp(0.6 + 0.75 * depth, 0.0, 1.0);
    return std::lerp(dimmest, 1, nearness);
}

/// Cuts one chain into segments.
///
/// Its colours follow shaders/chain_colours.h, with three differences. Circles are brighter, to make up for the
/// dimming with distance. A tinted crowd is dimmed as much as a plain one. A term's own colour is not used.
class SpaceChain {
public:
    /// `joints` holds the partial sums of this chain's three axes. `scale` is in pixels to the unit.
    SpaceChain(const SpaceDraw& draw, std::size_t chain, double scale, std::span<const std::vector<Point>> joints)
        : draw_(draw), chain_(chain), scale_(scale), joints_(joints), palette_(chain_palette(draw.style)),
          term_count_(static_cast<std::uint32_t>(draw.series.axes_of(chain).front().first(draw.count).size())),
          joint_count_(std::max({joints[0].size(), joints[1].size(), joints[2].size()})) {}

    /// Each term traces an ellipse around the joint before it.
    void add_circles(SpaceLineBuilder& builder) const {
        constexpr double brightening = 1.3;
        const ChainStyle& style = draw_.style;
        if (!style.circles.colour.visible()) return;
        const auto axes = draw_.series.axes_of(chain_);
        for (std::uint32_t term = 1; term < joint_count_; ++term) {
            const Point x = axes[0].terms[term].coefficient;
            const Point y = axes[1].terms[term].coefficient;
            const Point z = axes[2].terms[term].coefficient;
            const Point3 a(x.real(), y.real(), z.real());
            const Point3 b(x.imag(), y.imag(), z.imag());
            const float radius = std::max(length_in_pixels(a), length_in_pixels(b));
            if (radius <= shader::smallest_circle) continue;

            const std::uint32_t tint = shader::circle_tint(palette_, depth_of(term));
            const double opacity = brightening * shader::circle_opacity(radius) * crowd_opacity(term, radius);
            Ink ink = tinted(style.circles, tint, opacity);
            if (chain_ == 0 && style.highlight && style.highlight->term == term) ink.colour = style.highlight->colour;
            builder.add_ellipse(joint(term - 1), a, b, {.ink = ink});
        }
    }

    /// Adds the links with their arrowheads, and the tip. Short links are merged.
    void add_links(SpaceLineBuilder& builder) const {
        constexpr double shortest_with_halo = 3 * SpaceLineBuilder::longest_piece;
        constexpr double tip_setback = -0.05; // The tip is drawn in front of the lines that meet at it.
        const ChainStyle& style = draw_.style;
        Point3 start = joint(0);
        for (std::uint32_t term = 1; term < joint_count_; ++term) {
            const Point3 end = joint(term);
            const float size = length_in_pixels(end - start);
            if (size <= 2 * shader::link_merge_distance) continue;

            const std::uint32_t tint = shader::link_tint(palette_, depth_of(term));
            const float crowd = crowd_opacity(term, size);
            const double halo = size > shortest_with_halo ? style.links.width : 0;
            builder.add_line(start, end, {.ink = tinted(style.links, tint, crowd), .halo = halo});
            builder.add_head(start, end, style.largest_head,
                             {.ink = tinted(style.heads, tint, shader::head_opacity(size, crowd))});
            start = end;
        }
        const Point3 tip = draw_.tips[chain_];
        builder.add_line(start, tip, {.ink = style.links});
        builder.add_piece(tip, tip, {.ink = style.tip, .setback = tip_setback});
    }

private:
    static Ink tinted(const Ink& ink, std::uint32_t tint, double opacity) {
        return {.colour = item_colour(tint, ink.colour).faded(opacity), .width = ink.width};
    }

    /// An axis whose joints end early stays at its last joint.
    [[nodiscard]] Point3 joint(std::size_t index) const {
        const auto coordinate = [index](const std::vector<Point>& axis) {
            return axis[std::min(index, axis.size() - 1)].real();
        };
        return {coordinate(joints_[0]), coordinate(joints_[1]), coordinate(joints_[2])};
    }
    [[nodiscard]] float length_in_pixels(Point3 vector) const {
        return static_cast<float>(glm::length(vector * scale_));
    }
    /// Unlike in the plane, the chain's length here includes the constant term.
    [[nodiscard]] std::uint32_t depth_of(std::uint32_t term) const { return shader::term_depth(term - 1, term_count_); }
    [[nodiscard]] float crowd_opacity(std::uint32_t term, float size) const {
        return shader::crowd_opacity(term - 1, term_count_ - 1, size);
    }

    const SpaceDraw& draw_;
    std::size_t chain_;
    double scale_;
    std::span<const std::vector<Point>> joints_;
    shader::ChainPalette palette_;
    std::uint32_t term_count_; ///< The number of terms that are drawn, with the constant one.
    std::size_t joint_count_;
};

/// A coarse grid over the view that records the depth of the furthest segment in each cell.
class DepthGrid {
public:
    explicit DepthGrid(Size view)
        : cells_(glm::ivec2(glm::vec2(view.width, view.height) / cell_side) + 4),
          furthest_(Size{cells_.x, cells_.y}.area(), std::numeric_limits<float>::max()) {}

    void add(const shader::SpaceSegment& segment) {
        float& furthest = furthest_[cell_of(segment)];
        furthest = std::min(furthest, segment.depth);
    }

    /// Whether the segment's cell, or one of its eight neighbours, holds anything behind `depth`.
    [[nodiscard]] bool has_any_behind(const shader::SpaceSegment& segment, float depth) const {
        const int cell = cell_of(segment);
        for (int y = -1; y <= 1; ++y)
            for (int x = -1; x <= 1; ++x)
                if (furthest_[cell + y * cells_.x + x] < depth) return true;
        return false;
    }

private:
    static constexpr auto cell_side = static_cast<float>(SpaceLineBuilder::longest_piece);

    /// The cell of the segment's middle. It is never on the grid's border, so all its neighbours exist.
    [[nodiscard]] int cell_of(const shader::SpaceSegment& segment) const {
        const glm::vec2 middle = (segment.from + segment.to) / (2 * cell_side) + glm::vec2(cells_) / 2.0F;
        const glm::ivec2 cell = glm::clamp(glm::ivec2(middle), glm::ivec2(1), cells_ - 2);
        return cell.y * cells_.x + cell.x;
    }

    glm::ivec2 cells_;
    std::vector<float> furthest_;
};

/// Appends a halo for each segment that asks for one and has something behind it.
void add_halos(SpaceDraw& draw, Size size) {
    constexpr float setback = 0.06F; // A halo lies a little behind its line, and so cuts only what is clearly behind.
    constexpr int faint_alpha = 48;  // Lines as faint as this are not worth cutting.
    constexpr double full_halo_alpha = 64; // A fainter line has a translucent halo.
    DepthGrid grid(size);
    for (const shader::SpaceSegment& segment : draw.segments)
        if (Colour::unpacked(segment.colour).alpha > faint_alpha) grid.add(segment);
    for (std::size_t count = draw.segments.size(); count > 0; --count) {
        shader::SpaceSegment halo = draw.segments[count - 1];
        const bool needed = halo.halo > 0 && grid.has_any_behind(halo, halo.depth - setback);
        if (!needed) continue;
        const double opacity = std::min(1.0, Colour::unpacked(halo.colour).alpha / full_halo_alpha);
        halo.colour = draw.background.faded(opacity).packed();
        halo.width += 2 * halo.halo;
        halo.depth -= setback;
        draw.segments.push_back(halo);
    }
}

/// Segments at the same depth keep their order.
std::vector<shader::SpaceSegment> sorted_by_depth(const std::vector<shader::SpaceSegment>& segments) {
    std::vector<std::pair<float, std::uint32_t>> order;
    order.reserve(segments.size());
    for (const shader::SpaceSegment& segment : segments) order.emplace_back(segment.depth, order.size());
    std::ranges::sort(order);
    std::vector<shader::SpaceSegment> sorted;
    sorted.reserve(order.size());
    for (const auto& [depth, index] : order) sorted.push_back(segments[index]);
    return sorted;
}

} // namespace

PerspectiveCamera::Projected SpaceLineBuilder::project(Point3 point) const {
    Projected projected = draw_.camera.project(point);
    projected.position = view_.to_pixels(projected.position);
    return projected;
}

double SpaceLineBuilder::distance_from_view(Point position) const {
    const double beyond_side = std::abs(position.real()) - view_.size.width / 2.0;
    const double beyond_top = std::abs(position.imag()) - view_.size.height / 2.0;
    return std::max(beyond_side, beyond_top) - view_margin;
}

void SpaceLineBuilder::join_to_last(shader::SpaceSegment& segment) {
    if (!last_can_join_) return;
    shader::SpaceSegment& last = draw_.segments.back();
    if (last.to != segment.from) return;
    last.last_cut = joint_normal(last, segment);
    segment.first_cut = last.last_cut;
}

void SpaceLineBuilder::add_segment(const Projected& from, const Projected& to, const Style& style) {
    constexpr double greatest_widening = 2.5;
    constexpr double longest_span = 1e5;   // The ends of a longer segment would be too coarse as floats.
    constexpr double shortest_span = 1e-3; // A shorter segment is a dot, with no direction to join by.
    const double depth = (from.depth + to.depth) / 2;
    const Colour colour = style.ink.colour.faded(opacity_at_depth(depth));
    const double span = length(to.position - from.position);
    const bool may_show = colour.visible() && distance_from_view(from.position) < span && span < longest_span;
    if (!may_show) return;

    const double widening = draw_.tapers ? std::min(from.magnification * to.magnification, greatest_widening) : 1;
    shader::SpaceSegment segment{.from = to_vec2(from.position),
                                 .to = to_vec2(to.position),
                                 .first_cut = {0, 0},
                                 .last_cut = {0, 0},
                                 .colour = colour.packed(),
                                 .width = static_cast<float>(style.ink.width * widening),
                                 .halo = static_cast<float>(style.halo * widening),
                                 .depth = static_cast<float>(depth - style.setback)};
    const bool has_direction = span > shortest_span;
    if (has_direction) join_to_last(segment);
    last_can_join_ = has_direction;
    draw_.segments.push_back(segment);
}

void SpaceLineBuilder::add_piece(Point3 from, Point3 to, const Style& style) {
    if (style.ink.colour.visible()) add_segment(project(from), project(to), style);
}

template <class Curve>
void SpaceLineBuilder::add_curve(const Curve& curve, double pixels, double longest_step, const Style& style) {
    constexpr double greatest_magnification = 4;
    constexpr int most_steps = 8192;
    const double step = 1 / std::ceil(1 / std::min(longest_step, longest_piece / pixels));
    const double near_end = 1 - step / 2;
    Projected last = project(curve(0));
    double t = 0;
    for (int count = 0; t < near_end && count < most_steps; ++count) {
        // Outside the view, the curve cannot come back in less than this, so that much of it is skipped.
        const double skip = distance_from_view(last.position) / (greatest_magnification * pixels);
        t = std::min(1.0, t + std::max(step, skip));
        const Projected next = project(curve(t > near_end ? 1 : t));
        if (skip <= step) add_segment(last, next, style);
        last = next;
    }
}

void SpaceLineBuilder::add_line(Point3 from, Point3 to, const Style& style) {
    constexpr double shortest_line = 0.01;
    const double pixels = glm::length((to - from) * view_.scale);
    if (style.ink.colour.visible() && pixels > shortest_line)
        add_curve([&](double t) { return glm::mix(from, to, t); }, pixels, 1, style);
}

void SpaceLineBuilder::add_ellipse(Point3 centre, Point3 a, Point3 b, const Style& style) {
    constexpr double flatness = 0.15;    // No segment is more than so many pixels from the ellipse.
    constexpr double longest_step = 0.2; // Even the smallest ellipse has five segments.
    constexpr double furthest_radii = 6; // With perspective, an ellipse can show from several radii away.
    const Point3 a_in_pixels = a * view_.scale;
    const Point3 b_in_pixels = b * view_.scale;
    const double radius = std::sqrt(glm::dot(a_in_pixels, a_in_pixels) + glm::dot(b_in_pixels, b_in_pixels));
    if (!style.ink.colour.visible() || distance_from_view(project(centre).position) > furthest_radii * radius) return;

    // The end is exactly the start, so that the two can be joined.
    const auto ellipse = [&](double t) {
        return t < 1 ? centre + a * std::cos(tau * t) + b * std::sin(tau * t) : centre + a;
    };
    const double flat_step = std::sqrt(8 * flatness / radius) / tau;
    const std::size_t first = draw_.segments.size();
    last_can_join_ = false;
    add_curve(ellipse, tau * radius, std::min(longest_step, flat_step), style);
    if (draw_.segments.size() > first + 2) join_to_last(draw_.segments[first]);
    last_can_join_ = false;
}

void SpaceLineBuilder::add_head(Point3 from, Point3 to, double pixels, const Style& style) {
    constexpr double depth_lift = 0.02; // This brings the head in front of its link.
    if (!style.ink.colour.visible()) return;
    const Projected point = project(to);
    const Point back = project(from).position - point.position;
    const double size =
        shader::head_length(static_cast<float>(length(back)), static_cast<float>(pixels * point.magnification));
    // The head is filled by a fan of lines from its point, which are at most a pixel apart.
    const int lines_each_side = 1 + static_cast<int>(size * shader::head_spread);
    for (int line = -lines_each_side; line <= lines_each_side && size > 1; ++line) {
        const double side = 1.0 * line / lines_each_side;
        const Point on_base(std::lerp(shader::head_notch, 1, std::abs(side)), shader::head_spread * side);
        const Projected end{.position = point.position + back / length(back) * size * on_base,
                            .depth = point.depth + depth_lift,
                            .magnification = point.magnification};
        last_can_join_ = false;
        add_segment(point, end, style);
    }
    last_can_join_ = false;
}

std::vector<shader::SpaceSegment> depth_sorted_segments(SpaceDraw draw, const ViewTransform& view,
                                                        const std::vector<std::vector<Point>>& joints) {
    SpaceLineBuilder builder(draw, view);
    for (std::size_t index = 0; index < joints.size() / axis_count; ++index) {
        const SpaceChain chain(draw, index, view.scale, std::span(joints).subspan(axis_count * index, axis_count));
        chain.add_circles(builder);
        chain.add_links(builder);
    }
    if (draw.background.alpha == 255) add_halos(draw, view.size);
    return sorted_by_depth(draw.segments);
}

} // namespace epi
