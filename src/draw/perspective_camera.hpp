#pragma once

#include "series/space.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {

/// A perspective camera that looks at a ball, with z up. It maps space to a plane through the ball's centre, in which
/// an ordinary ViewTransform pans, zooms and follows.
class PerspectiveCamera {
public:
    struct Seen {
        Point place;
        double depth = 0; ///< towards the eye, in radii of the ball
        double gain = 1;  ///< how much larger things look there
    };

    /// The azimuth turns from the negative y axis towards x.
    PerspectiveCamera(Point3 centre, double radius, Point degrees) : centre_(centre), radius_(radius) {
        const Point around = std::polar(1.0, degrees.real() * pi / 180);
        const Point rising = std::polar(1.0, degrees.imag() * pi / 180);
        right_ = {around.real(), around.imag(), 0};
        towards_ = {around.imag() * rising.real(), -around.real() * rising.real(), rising.imag()};
        up_ = glm::cross(towards_, right_);
    }

    Seen operator()(Point3 spot) const {
        constexpr double distance = 3.6;
        constexpr double greatest_gain = 4; // a chain may swing out as far as the eye
        const Point3 offset = spot - centre_;
        const double depth = glm::dot(offset, towards_) / radius_;
        const double gain = distance / std::max(distance - depth, distance / greatest_gain);
        return {Point(glm::dot(offset, right_), glm::dot(offset, up_)) * gain, depth, gain};
    }
    bool operator==(const PerspectiveCamera&) const = default;

private:
    Point3 centre_;
    double radius_;
    Point3 right_{};
    Point3 up_{};
    Point3 towards_{};
};

} // namespace epi
