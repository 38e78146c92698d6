// Geometry in the plane: points, phases, boxes, affine maps and the sizes of images.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <numbers>

namespace epi {

/// A point or a vector in the plane, as the complex number x + iy.
using Point = std::complex<double>;

constexpr double pi = std::numbers::pi;
constexpr double tau = 2 * pi;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Returns the complex product. Use it in hot loops: `a * b` has a special case for infinities, which keeps the
/// compiler from vectorizing.
inline Point times(Point a, Point b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

inline double dot(Point a, Point b) {
    return a.real() * b.real() + a.imag() * b.imag();
}

/// Returns the z component of the cross product. It is positive if `b` turns from `a` as the y axis does from x.
inline double cross(Point a, Point b) {
    return a.real() * b.imag() - a.imag() * b.real();
}

/// Returns |z|. This is faster than std::abs(), which it calls only where the square could overflow or underflow.
inline double length(Point z) {
    constexpr double smallest_safe_square = 1e-280;
    constexpr double largest_safe_square = 1e280;
    const double squared = dot(z, z);
    return squared > smallest_safe_square && squared < largest_safe_square ? std::sqrt(squared) : std::abs(z);
}

/// Returns an upper bound of |z| that is at most 8.3% too large, and needs no square root. It is the norm that gives 1
/// on the regular octagon inscribed in the unit circle.
inline double length_bound(Point z) {
    const double x = std::abs(z.real());
    const double y = std::abs(z.imag());
    return (x + y) * std::numbers::sqrt2 / 2 + std::abs(x - y) * (1 - std::numbers::sqrt2 / 2);
}

/// Interpolates linearly, from `a` at a `share` of 0 to `b` at 1.
inline Point mix(Point a, Point b, double share) {
    return a + (b - a) * share;
}

inline bool is_finite(Point z) {
    return std::isfinite(z.real()) && std::isfinite(z.imag());
}

/// A fraction of a full turn in 64-bit fixed point. Multiplying by a whole frequency wraps exactly.
using Turn = std::uint64_t;

/// Returns the fractional part of `time`, which is measured in periods.
inline Turn to_turn(double time) {
    const double fraction = time - std::floor(time);
    // For a tiny negative time the fraction rounds to 1, which would overflow.
    return fraction < 1 ? static_cast<Turn>(fraction * 0x1p64) : 0;
}

/// Returns e^(2 pi i frequency turn). The phase wraps as an integer, so high frequencies lose no precision.
inline Point rotor(std::int64_t frequency, Turn turn) {
    const auto wrapped = static_cast<std::int64_t>(static_cast<Turn>(frequency) * turn);
    return std::polar(1.0, static_cast<double>(wrapped) * (tau * 0x1p-64));
}

/// An axis-aligned bounding box. It starts empty, and grows to hold whatever is added.
struct Box {
    Point low{infinity, infinity};
    Point high{-infinity, -infinity};

    /// Returns the box that holds every point.
    static Box everywhere() { return {.low = {-infinity, -infinity}, .high = {infinity, infinity}}; }

    void add(Point z) {
        low = {std::min(low.real(), z.real()), std::min(low.imag(), z.imag())};
        high = {std::max(high.real(), z.real()), std::max(high.imag(), z.imag())};
    }
    void add(const Box& other) {
        if (other.empty()) return;
        add(other.low);
        add(other.high);
    }
    void add_disc(Point middle, double radius) {
        add(middle - Point(radius, radius));
        add(middle + Point(radius, radius));
    }
    [[nodiscard]] bool empty() const { return low.real() > high.real(); }
    [[nodiscard]] double width() const { return high.real() - low.real(); }
    [[nodiscard]] double height() const { return high.imag() - low.imag(); }
    /// Returns the length of the longer side.
    [[nodiscard]] double size() const { return std::max(width(), height()); }
    [[nodiscard]] Point centre() const { return mix(low, high, 0.5); }
    /// Returns whether this box, grown by `margin` on every side, touches `other`.
    [[nodiscard]] bool overlaps(const Box& other, double margin) const {
        return low.real() - margin <= other.high.real() && high.real() + margin >= other.low.real() &&
               low.imag() - margin <= other.high.imag() && high.imag() + margin >= other.low.imag();
    }
};

/// The affine map that takes (x, y) to x * x_axis + y * y_axis + offset. The default is the identity.
struct Affine {
    Point x_axis{1, 0};
    Point y_axis{0, 1};
    Point offset{0, 0};

    static Affine translation(Point by) { return {.offset = by}; }
    static Affine scaling(double x, double y) { return {.x_axis = {x, 0}, .y_axis = {0, y}}; }
    /// Returns the map from z to factor * z + shift, which rotates and scales evenly.
    static Affine similarity(Point factor, Point shift = {}) {
        return {.x_axis = factor, .y_axis = factor * Point(0, 1), .offset = shift};
    }

    /// Applies the map without its offset, as is right for a direction.
    [[nodiscard]] Point linear(Point z) const { return x_axis * z.real() + y_axis * z.imag(); }
    Point operator()(Point z) const { return linear(z) + offset; }

    /// Returns the map that applies `inner` first, and then this one.
    Affine operator*(const Affine& inner) const {
        return {.x_axis = linear(inner.x_axis), .y_axis = linear(inner.y_axis), .offset = (*this)(inner.offset)};
    }

    [[nodiscard]] double determinant() const { return cross(x_axis, y_axis); }

    /// The result is not finite if the determinant is 0.
    [[nodiscard]] Affine inverse() const {
        Affine result{.x_axis = Point(y_axis.imag(), -x_axis.imag()) / determinant(),
                      .y_axis = Point(-y_axis.real(), x_axis.real()) / determinant()};
        result.offset = -result.linear(offset);
        return result;
    }
};

/// The size of an image or a window, in pixels.
struct Size {
    int width = 0;
    int height = 0;
    bool operator==(const Size&) const = default;
    [[nodiscard]] std::size_t area() const {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }
};

} // namespace epi
