// Every curve is stored as the rational cubic of stroke.hpp. Quadratics and conics are raised to degree three, which
// does not change their shape. An elliptical arc is cut into pieces of at most 45 degrees, each of which is a conic.
#include "curve/pen.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {

void Pen::move(Point to) {
    position_ = to;
    down_ = false;
}

void Pen::add(Point to, const Bend& bend) {
    const bool is_straight = bend.weight == 0;
    const bool is_single_point = to == position_ && (is_straight || (bend.first == to && bend.second == to));
    if (is_single_point) return;
    if (!down_) {
        strokes_.emplace_back().extend(position_);
        down_ = true;
    }
    strokes_.back().extend(to, bend);
    position_ = to;
}

void Pen::line(Point to) {
    add(to, {});
}

void Pen::quadratic(Point control, Point to) {
    cubic(mix(position_, control, 2.0 / 3), mix(to, control, 2.0 / 3), to);
}

void Pen::conic(Point control, double weight, Point to) {
    const double fraction = 2 * weight / (1 + 2 * weight);
    add(to, {.first = mix(position_, control, fraction),
             .second = mix(to, control, fraction),
             .weight = (1 + 2 * weight) / 3});
}

void Pen::cubic(Point first, Point second, Point to) {
    add(to, {.first = first, .second = second, .weight = 1});
}

void Pen::sweep(const Affine& from_unit_circle, double start, double angle, Point end) {
    constexpr double max_step = pi / 4;
    // Rounding must not give an extra piece to an angle that is a multiple of the step.
    constexpr double tolerance = 1e-9;
    const int pieces = std::max(1, static_cast<int>(std::ceil(std::abs(angle) / max_step - tolerance)));
    const double step = angle / pieces;
    const double weight = std::cos(step / 2);
    for (int piece = 1; piece <= pieces; ++piece) {
        const Point control = from_unit_circle(std::polar(1 / weight, start + step * (piece - 0.5)));
        const Point to = piece == pieces ? end : from_unit_circle(std::polar(1.0, start + step * piece));
        conic(control, weight, to);
    }
}

void Pen::arc(Point radii, double tilt, bool large, bool counterclockwise, Point to) {
    if (to == position_) return;
    const double radius_x = std::abs(radii.real());
    const double radius_y = std::abs(radii.imag());
    // The centre is found in coordinates in which the ellipse is a unit circle, and the chord runs from -half_chord to
    // half_chord.
    const Point untilted = (to - position_) * std::polar(0.5, -tilt);
    Point half_chord(untilted.real() / radius_x, untilted.imag() / radius_y);
    const double half_length = length(half_chord);
    constexpr double min_half_length = 1e-9;
    if (!is_finite(half_chord) || half_length < min_half_length) {
        line(to);
        return;
    }
    // If the chord is longer than the diameter, the ellipse grows until it fits.
    const double growth = std::max(1.0, half_length);
    half_chord /= growth;
    // This is the sine of half the angle that the smaller arc spans.
    const double sine = std::min(1.0, half_length);
    const double side = large == counterclockwise ? -1 : 1;
    const Point centre = half_chord / sine * Point(0, side * std::sqrt(1 - sine * sine));

    Affine from_unit_circle =
        Affine::similarity(std::polar(1.0, tilt)) * Affine::scaling(radius_x * growth, radius_y * growth);
    from_unit_circle.offset = mix(position_, to, 0.5) + from_unit_circle.linear(centre);
    const double small_angle = 2 * std::asin(sine);
    const double angle = large ? tau - small_angle : small_angle;
    sweep(from_unit_circle, std::arg(-half_chord - centre), counterclockwise ? angle : -angle, to);
}

void Pen::ellipse(Point centre, Point radii) {
    move(centre + radii.real());
    sweep(Affine::translation(centre) * Affine::scaling(radii.real(), radii.imag()), 0, tau, position_);
    close();
}

void Pen::close() {
    if (!down_) return;
    strokes_.back().close();
    move(strokes_.back().points.front());
}

std::vector<Stroke> Pen::finish() {
    down_ = false;
    return std::exchange(strokes_, {});
}

} // namespace epi
