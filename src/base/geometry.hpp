#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <numbers>

namespace epi {

using Point = std::complex<double>;

constexpr double pi = std::numbers::pi;
constexpr double tau = 2 * pi;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// The complex product without the standard's recovery of infinities, which keeps loops from being vectorized.
inline Point times(Point a, Point b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

inline double dot(Point a, Point b) {
    return a.real() * b.real() + a.imag() * b.imag();
}

inline double cross(Point a, Point b) {
    return a.real() * b.imag() - a.imag() * b.real();
}

/// |z|, quickly for ordinary sizes and safely for those whose square would not fit.
inline double length(Point z) {
    const double squared = dot(z, z);
    return squared > 1e-280 && squared < 1e280 ? std::sqrt(squared) : std::abs(z);
}

/// From |z| to a twelfth more, without a root: the octagon that lies within the circle.
inline double length_bound(Point z) {
    const double x = std::abs(z.real());
    const double y = std::abs(z.imag());
    return (x + y) * std::numbers::sqrt2 / 2 + std::abs(x - y) * (1 - std::numbers::sqrt2 / 2);
}

inline Point mix(Point a, Point b, double share) {
    return a + (b - a) * share;
}

inline bool is_finite(Point z) {
    return std::isfinite(z.real()) && std::isfinite(z.imag());
}

/// A fraction of a full turn in 64-bit fixed point. Multiplying by a whole frequency wraps exactly.
using Turn = std::uint64_t;

inline Turn to_turn(double time) {
    const double fraction = time - std::floor(time);
    return fraction < 1 ? static_cast<Turn>(fraction * 0x1p64) : 0;
}

/// e^(2 pi i frequency turn)
inline Point rotor(std::int64_t frequency, Turn turn) {
    const auto wrapped = static_cast<std::int64_t>(static_cast<Turn>(frequency) * turn);
    return std::polar(1.0, static_cast<double>(wrapped) * (tau * 0x1p-64));
}

struct Box {
    Point low{infinity, infinity};
    Point high{-infinity, -infinity};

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
    [[nodiscard]] double size() const { return std::max(width(), height()); }
    [[nodiscard]] Point centre() const { return mix(low, high, 0.5); }
    [[nodiscard]] bool overlaps(const Box& other, double margin) const {
        return low.real() - margin <= other.high.real() && high.real() + margin >= other.low.real() &&
               low.imag() - margin <= other.high.imag() && high.imag() + margin >= other.low.imag();
    }
};

/// z -> x_axis Re z + y_axis Im z + offset
struct Affine {
    Point x_axis{1, 0};
    Point y_axis{0, 1};
    Point offset{0, 0};

    static Affine translation(Point by) { return {.offset = by}; }
    static Affine scaling(double x, double y) { return {.x_axis = {x, 0}, .y_axis = {0, y}}; }
    /// z -> factor z + shift
    static Affine similarity(Point factor, Point shift = {}) { return {factor, factor * Point(0, 1), shift}; }

    [[nodiscard]] Point linear(Point z) const { return x_axis * z.real() + y_axis * z.imag(); }
    Point operator()(Point z) const { return linear(z) + offset; }
    /// Applies `inner` first.
    Affine operator*(const Affine& inner) const {
        return {linear(inner.x_axis), linear(inner.y_axis), (*this)(inner.offset)};
    }
    [[nodiscard]] double determinant() const { return cross(x_axis, y_axis); }
    [[nodiscard]] Affine inverse() const {
        Affine back{Point(y_axis.imag(), -x_axis.imag()) / determinant(),
                    Point(-y_axis.real(), x_axis.real()) / determinant()};
        back.offset = -back.linear(offset);
        return back;
    }
};

struct Size {
    int width = 0;
    int height = 0;
    bool operator==(const Size&) const = default;
    [[nodiscard]] std::size_t area() const {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }
};

} // namespace epi
