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
    if (to == position_ && (bend.weight == 0 || (bend.first == to && bend.second == to))) return;
    if (!std::exchange(down_, true)) strokes_.emplace_back().extend(position_);
    strokes_.back().extend(to, bend);
    position_ = to;
}

void Pen::line(Point to) {
    add(to, {});
}

void Pen::quadratic(Point control, Point to) {
    cubic(mix(position_, control, 2.0 / 3), mix(to, control, 2.0 / 3), to);
}

// Raised to degree three.
void Pen::conic(Point control, double weight, Point to) {
    const double pull = 2 * weight / (1 + 2 * weight);
    add(to, {mix(position_, control, pull), mix(to, control, pull), (1 + 2 * weight) / 3});
}

void Pen::cubic(Point first, Point second, Point to) {
    add(to, {first, second, 1});
}

void Pen::sweep(const Affine& from_unit_circle, double start, double angle, Point end) {
    const int pieces = std::max(1, static_cast<int>(std::ceil(std::abs(angle) / (pi / 4) - 1e-9)));
    const double step = angle / pieces;
    const double weight = std::cos(step / 2);
    for (int piece = 1; piece <= pieces; ++piece) {
        const Point corner = from_unit_circle(std::polar(1 / weight, start + step * (piece - 0.5)));
        const Point to = piece == pieces ? end : from_unit_circle(std::polar(1.0, start + step * piece));
        conic(corner, weight, to);
    }
}

void Pen::arc(Point radii, double tilt, bool large, bool counterclockwise, Point to) {
    if (to == position_) return;
    Affine frame = Affine::similarity(std::polar(1.0, tilt));
    const Point untilted = (to - position_) * std::polar(0.5, -tilt);
    // Seen from where the ellipse is the unit circle, the chord runs from -half to half.
    Point half(untilted.real() / std::abs(radii.real()), untilted.imag() / std::abs(radii.imag()));
    const double reach = length(half);
    if (!is_finite(half) || reach < 1e-9) {
        line(to);
        return;
    }
    const double growth = std::max(1.0, reach);
    half /= growth;
    const double sine = std::min(1.0, reach);
    const double side = large == counterclockwise ? -1 : 1;
    const Point centre = half / sine * Point(0, side * std::sqrt(1 - sine * sine));
    frame = frame * Affine::scaling(std::abs(radii.real()) * growth, std::abs(radii.imag()) * growth);
    frame.offset = mix(position_, to, 0.5) + frame.linear(centre);
    const double angle = large ? tau - 2 * std::asin(sine) : 2 * std::asin(sine);
    sweep(frame, std::arg(-half - centre), counterclockwise ? angle : -angle, to);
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
