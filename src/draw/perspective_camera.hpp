// The projection of points in space onto the plane of the picture.
#pragma once

#include "base/view_angles.hpp"
#include "series/space.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>

namespace epi {

/// A perspective camera that looks at a sphere, with z up. It projects onto the plane through the sphere's centre that
/// faces the camera. An ordinary ViewTransform then pans and zooms in that plane.
class PerspectiveCamera {
public:
    /// A point as the camera sees it.
    struct Projected {
        Point position;           ///< The position in the plane, in the drawing's units, from the sphere's centre.
        double depth = 0;         ///< The distance from the plane in radii of the sphere. Greater is nearer the camera.
        double magnification = 1; ///< How many times larger things look here than in the plane.
    };

    /// The radius must be positive.
    PerspectiveCamera(Point3 centre, double radius, ViewAngles angles) : centre_(centre), radius_(radius) {
        const Point azimuth = std::polar(1.0, angles.azimuth * pi / 180);
        const Point elevation = std::polar(1.0, angles.elevation * pi / 180);
        right_ = {azimuth.real(), azimuth.imag(), 0};
        to_camera_ = {azimuth.imag() * elevation.real(), -azimuth.real() * elevation.real(), elevation.imag()};
        up_ = glm::cross(to_camera_, right_);
    }

    /// The magnification is limited, so the result is finite even for a point at or behind the camera.
    [[nodiscard]] Projected project(Point3 point) const {
        const Point3 offset = point - centre_;
        const double depth = glm::dot(offset, to_camera_) / radius_;
        const double magnification = magnification_at(depth);
        const Point in_plane(glm::dot(offset, right_), glm::dot(offset, up_));
        return {.position = in_plane * magnification, .depth = depth, .magnification = magnification};
    }

    /// A bound on how far from a point's projection the points within `reach` of it are projected.
    [[nodiscard]] double projected_radius(const Projected& point, double reach) const {
        // Off the camera's axis, a change of depth moves a point sideways too.
        const double slant = length(point.position) / (distance * radius_);
        return reach * std::sqrt(1 + slant * slant) * magnification_at(point.depth + reach / radius_);
    }

    /// Returns x, y and the depth, where x + iy is the point's projection minus `middle`, divided by its magnification.
    /// Unlike the projection, that is an affine function. It ignores the limit on the magnification.
    [[nodiscard]] Point3 homogeneous(Point3 point, Point middle) const {
        return homogeneous_vector(point - centre_, middle) - Point3(middle.real(), middle.imag(), 0);
    }
    /// The change in homogeneous() along a vector.
    [[nodiscard]] Point3 homogeneous_vector(Point3 vector, Point middle) const {
        const double depth = glm::dot(vector, to_camera_) / radius_;
        const Point shear = middle * (depth / distance);
        return {glm::dot(vector, right_) + shear.real(), glm::dot(vector, up_) + shear.imag(), depth};
    }

    [[nodiscard]] double radius() const { return radius_; }
    bool operator==(const PerspectiveCamera&) const = default;

    /// The distance from the camera to the sphere's centre, in radii.
    static constexpr double distance = 3.6;
    /// A chain can swing out of the sphere, as far as the camera.
    static constexpr double greatest_magnification = 4;

private:
    static double magnification_at(double depth) {
        return distance / std::max(distance - depth, distance / greatest_magnification);
    }

    Point3 centre_;
    double radius_;
    Point3 right_{};
    Point3 up_{};
    Point3 to_camera_{};
};

} // namespace epi
