#include "series/space.hpp"
#include "system/parallel.hpp"

#include <glm/geometric.hpp>

#include <array>

namespace epi {
namespace {

using Vector = std::array<Point, axis_count>;
constexpr Point quarter_turn(0, 1);

/// Makes room for a curve's three axes.
std::span<Chain> add_axes(Series& axes, std::size_t terms) {
    axes.curves.resize(axes.curves.size() + axis_count, Chain{std::vector<Term>(terms)});
    return std::span(axes.curves).last(axis_count);
}

void put_term(std::span<Chain> axes, std::int64_t frequency, const Vector& vector) {
    for (std::size_t axis = 0; axis < axis_count; ++axis)
        axes[axis].terms[frequency_rank(frequency)] = {static_cast<std::int32_t>(frequency), {}, vector.at(axis)};
}

/// The ellipse Re(w e^(i k t)) as its two circles. The one of frequency k turns anticlockwise as seen from above.
void put_ellipse(std::span<Chain> axes, std::int64_t frequency, Vector w) {
    constexpr double negligible = 1e-9;
    const double size = std::max({length(w[0]), length(w[1]), length(w[2]), 1e-300});
    for (Point& part : w) part /= size;
    const Point phase = std::polar(1.0, std::arg(w[0] * w[0] + w[1] * w[1] + w[2] * w[2]) / 2);
    for (Point& part : w) part *= std::conj(phase);
    const Point3 major(w[0].real(), w[1].real(), w[2].real());
    Point3 minor = -Point3(w[0].imag(), w[1].imag(), w[2].imag());
    const double a = glm::length(major);
    const Point3 along = a > 0 ? major / a : Point3(1, 0, 0);
    minor -= along * glm::dot(minor, along);
    // A line leaves the plane free, and gets the most level one.
    const Point3 level = std::hypot(along.x, along.y) > negligible ? Point3(-along.y, along.x, 0) : Point3(1, 0, 0);
    Point3 across = glm::normalize(glm::length(minor) > negligible ? minor : level);
    if (glm::cross(along, across).z < -negligible) across = -across;
    const double b = glm::dot(minor, across);
    for (const int way : {1, -1}) {
        const Point factor = size * (a + way * b) / 2 * (way > 0 ? phase : std::conj(phase));
        put_term(axes, way * frequency,
                 {factor * Point(along.x, -across.x), factor * Point(along.y, -across.y),
                  factor * Point(along.z, -across.z)});
    }
}

} // namespace

void add_circles_in_space(std::span<const Point> level, std::span<const Point> height, Series& axes) {
    const std::size_t count = level.size();
    const std::span<Chain> own = add_axes(axes, count / 2 * 2 + 1);
    put_term(own, 0, {level[0].real(), level[0].imag(), height[0].real()});
    parallel_each(count / 2, light_grain / 8, [&](std::size_t index) {
        const std::size_t k = index + 1;
        const Point mirrored = std::conj(level[count - k]);
        const double share = 2 * k == count ? 0.5 : 1; // that frequency is its own opposite
        put_ellipse(
            own, static_cast<std::int64_t>(k),
            {share * (level[k] + mirrored), -share * quarter_turn * (level[k] - mirrored), 2 * share * height[k]});
    });
}

void add_quaternion_terms(std::span<const Point> level, std::span<const Point> height, Series& axes) {
    const auto count = std::ssize(level);
    const std::span<Chain> own = add_axes(axes, level.size());
    for (std::int64_t k = 0; k < count; ++k) {
        const auto bin = static_cast<std::size_t>(k);
        put_term(own, 2 * k > count ? k - count : k, {level[bin], -quarter_turn * level[bin], height[bin]});
    }
    for (Chain& axis : own) axis.terms.front().coefficient.imag(0);
}

Series radii_of(const Series& axes) {
    Series series;
    for (std::size_t first = 0; first < axes.curves.size(); first += axis_count) {
        std::vector<Term>& terms = series.curves.emplace_back(axes.curves[first]).terms;
        const auto part = [&](std::size_t axis, std::size_t j) {
            return axes.curves[first + axis].terms[j].coefficient;
        };
        parallel_each(terms.size(), light_grain, [&](std::size_t j) {
            const Point above = part(0, j) + quarter_turn * part(1, j);
            const double radius =
                length({length({length(part(0, j)), length(part(1, j))}), length(part(2, j))}) / std::numbers::sqrt2;
            terms[j].coefficient = length(above) > 0 ? above / length(above) * radius : radius;
        });
        terms.front().coefficient = {part(0, 0).real(), part(1, 0).real()};
    }
    return series;
}

Series laid_flat(const Series& series) {
    Series axes;
    for (const Chain& chain : series.curves)
        for (const Point factor : {Point(1), -quarter_turn, Point()})
            for (Term& term : axes.curves.emplace_back(chain).terms) term.coefficient *= factor;
    return axes;
}

Series seen_from_above(const Series& axes, std::size_t count) {
    Series series;
    for (std::size_t first = 0; first < axes.curves.size(); first += axis_count) {
        const std::span<const Term> xs = axes.curves[first].first(count);
        const std::vector<Term>& ys = axes.curves[first + 1].terms;
        Chain chain{{{0, {}, {xs[0].coefficient.real(), ys[0].coefficient.real()}}}, axes.curves[first].pen};
        for (std::size_t j = 1; j < xs.size(); ++j) {
            chain.terms.push_back({xs[j].frequency, {}, (xs[j].coefficient + quarter_turn * ys[j].coefficient) / 2.0});
            chain.terms.push_back(
                {-xs[j].frequency, {}, std::conj(xs[j].coefficient - quarter_turn * ys[j].coefficient) / 2.0});
        }
        series.curves.push_back(std::move(chain));
    }
    return series;
}

} // namespace epi
