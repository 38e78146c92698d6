// A curve is walked in equal steps. Outside the view, as many steps are skipped as cannot lead back into it, so even a
// giant circle takes few. shaders/space_curves.glsl does the same on the device.

#include "draw/space_lines.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

shader::SeenPoint to_seen(const PerspectiveCamera::Projected& point) {
    return {.position = to_vec2(point.position),
            .depth = static_cast<float>(point.depth),
            .magnification = static_cast<float>(point.magnification)};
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
    return std::max(beyond_side, beyond_top) - shader::space_view_margin;
}

bool SpaceLineBuilder::may_reach_view(Point3 point, double radius) const {
    const Projected projected = draw_.camera.project(point);
    const double pixels = draw_.camera.projected_radius(projected, radius) * view_.scale;
    return distance_from_view(view_.to_pixels(projected.position)) <= pixels;
}

bool SpaceLineBuilder::crosses_grid(Point3 from, Point3 to) const {
    const auto cell_of = [&](Point3 point) {
        const Point position = project(point).position * double{shader::leftover_link_cells};
        return Point(std::floor(position.real()), std::floor(position.imag()));
    };
    return cell_of(from) != cell_of(to);
}

void SpaceLineBuilder::join_to_last(shader::SpaceSegment& segment) {
    if (!last_can_join_) return;
    segment.first_cut = shader::joint_normal(segments_.back(), segment);
    segments_.back().last_cut = segment.first_cut;
}

void SpaceLineBuilder::add_segment(const Projected& from, const Projected& to, const shader::LineLook& look) {
    const double span = length(to.position - from.position);
    const bool may_show = distance_from_view(from.position) < span && span < shader::longest_space_segment;
    if (!may_show) return;
    shader::SpaceSegment segment = shader::segment_between(to_seen(from), to_seen(to), look, draw_.tapers);
    if (!shader::is_visible(segment.colour)) return;
    join_to_last(segment);
    last_can_join_ = true;
    segments_.push_back(segment);
}

void SpaceLineBuilder::add_piece(Point3 from, Point3 to, const shader::LineLook& look) {
    if (shader::is_visible(look.colour)) add_segment(project(from), project(to), look);
}

template <class Curve>
void SpaceLineBuilder::add_curve(const Curve& curve, double pixels, double least_steps, const shader::LineLook& look) {
    const double steps = std::ceil(std::max(least_steps, pixels / shader::longest_space_piece));
    const double longest_step = shader::greatest_curve_speed * pixels / steps;
    Projected last = project(curve(0));
    double walked = 0;
    for (std::uint32_t count = 0; walked < steps && count < shader::most_curve_steps; ++count) {
        const double skipped = std::floor(distance_from_view(last.position) / longest_step);
        walked = std::min(steps, walked + std::max(1.0, skipped));
        const Projected next = project(curve(walked / steps));
        if (skipped < 1) add_segment(last, next, look);
        last = next;
    }
}

void SpaceLineBuilder::add_line(Point3 from, Point3 to, const shader::LineLook& look) {
    if (shader::is_visible(look.colour))
        add_curve([&](double t) { return glm::mix(from, to, t); }, pixels_between(from, to), 1, look);
}

void SpaceLineBuilder::add_ellipse(Point3 centre, const EllipseAxes& axes, const shader::LineLook& look) {
    const double bound = axes.bound();
    if (!shader::is_visible(look.colour) || !may_reach_view(centre, bound)) return;

    // The end is exactly the start, so that the two can be joined.
    const auto ellipse = [&](double t) {
        return t < 1 ? centre + axes.a * std::cos(tau * t) + axes.b * std::sin(tau * t) : centre + axes.a;
    };
    const double pixels = bound * view_.scale;
    const std::size_t first = segments_.size();
    last_can_join_ = false;
    add_curve(ellipse, tau * pixels, shader::ellipse_steps(static_cast<float>(pixels)), look);
    if (segments_.size() > first + 2) join_to_last(segments_[first]);
    last_can_join_ = false;
}

void SpaceLineBuilder::add_head(Point3 from, Point3 to, double largest, const shader::LineLook& look) {
    if (!shader::is_visible(look.colour)) return;
    const Projected point = project(to);
    const Point link = project(from).position - point.position;
    const float size =
        shader::head_length(static_cast<float>(length(link)), static_cast<float>(largest * point.magnification));
    if (size <= 1 || distance_from_view(point.position) > 2 * size) return;

    const glm::vec2 back = to_vec2(link * (size / length(link)));
    const int each_side = shader::head_lines_each_side(size);
    for (int line = -each_side; line <= each_side; ++line) {
        const float side = static_cast<float>(line) / static_cast<float>(each_side);
        const shader::SeenPoint end = shader::head_line_end(to_seen(point), back, side);
        last_can_join_ = false;
        add_segment(point, {{end.position.x, end.position.y}, end.depth, end.magnification}, look);
    }
    last_can_join_ = false;
}

} // namespace epi
