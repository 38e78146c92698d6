// The terms of frequencies k and -k of a real curve in space add up to an ellipse, Re(w e^(ikt)) for a complex vector
// w. Shifting its phase makes the real and imaginary parts of w its principal axes, of lengths a >= b. The ellipse is
// then two circles in its own plane, of radii (a + b) / 2 and (a - b) / 2, that turn opposite ways. For a flat curve,
// those are the circles that it has in the plane.

#include "series/space.hpp"

#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace epi {
namespace {

using ComplexVector = std::array<Point, axis_count>;
constexpr Point quarter_turn(0, 1);

/// Appends three chains of `terms` zeroes, and returns them.
std::span<Chain> add_axes(Series& coordinates, std::size_t terms) {
    coordinates.curves.resize(coordinates.curves.size() + axis_count, Chain{std::vector<Term>(terms)});
    return std::span(coordinates.curves).last(axis_count);
}

void put_term(std::span<Chain> axes, std::int64_t frequency, const ComplexVector& vector) {
    for (std::size_t axis = 0; axis < axis_count; ++axis)
        axes[axis].terms[frequency_rank(frequency)] = {.frequency = static_cast<std::int32_t>(frequency),
                                                       .coefficient = vector.at(axis)};
}

/// Puts the two circles of the ellipse Re(w e^(ikt)). The one of frequency k turns anticlockwise, seen from above.
void put_ellipse(std::span<Chain> axes, std::int64_t frequency, ComplexVector w) {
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
    // An ellipse that is only a line lies in many planes. It is given the most level one.
    const Point3 level = std::hypot(along.x, along.y) > negligible ? Point3(-along.y, along.x, 0) : Point3(1, 0, 0);
    Point3 across = glm::normalize(glm::length(minor) > negligible ? minor : level);
    if (glm::cross(along, across).z < -negligible) across = -across;
    const double b = glm::dot(minor, across);

    for (const int direction : {1, -1}) {
        const Point factor = size * (a + direction * b) / 2 * (direction > 0 ? phase : std::conj(phase));
        put_term(axes, direction * frequency,
                 {factor * Point(along.x, -across.x), factor * Point(along.y, -across.y),
                  factor * Point(along.z, -across.z)});
    }
}

} // namespace

void add_circles_in_space(const SpaceSpectrum& spectrum, Series& coordinates) {
    const std::size_t count = spectrum.xy.size();
    const std::span<Chain> axes = add_axes(coordinates, count / 2 * 2 + 1);
    put_term(axes, 0, {spectrum.xy[0].real(), spectrum.xy[0].imag(), spectrum.z[0].real()});
    parallel_each(count / 2, light_grain / 8, [&](std::size_t index) {
        const std::size_t k = index + 1;
        const Point forwards = spectrum.xy[k];
        const Point backwards = std::conj(spectrum.xy[count - k]);
        // The highest frequency of an even count is its own opposite, so it must not be counted twice.
        const double share = 2 * k == count ? 0.5 : 1;
        const Point x = share * (forwards + backwards);
        const Point y = -share * quarter_turn * (forwards - backwards);
        const Point z = 2 * share * spectrum.z[k];
        put_ellipse(axes, static_cast<std::int64_t>(k), {x, y, z});
    });
}

void add_quaternion_terms(const SpaceSpectrum& spectrum, Series& coordinates) {
    const std::span<Chain> axes = add_axes(coordinates, spectrum.xy.size());
    const auto count = std::ssize(spectrum.xy);
    for (std::int64_t k = 0; k < count; ++k) {
        const auto bin = static_cast<std::size_t>(k);
        const std::int64_t frequency = 2 * k > count ? k - count : k;
        put_term(axes, frequency, {spectrum.xy[bin], -quarter_turn * spectrum.xy[bin], spectrum.z[bin]});
    }
    for (Chain& axis : axes) axis.terms.front().coefficient.imag(0);
}

Chain radii_of(std::span<const Chain, axis_count> axes) {
    Chain radii = axes[0];
    parallel_each(radii.terms.size(), light_grain, [&](std::size_t j) {
        const Point x = axes[0].terms[j].coefficient;
        const Point y = axes[1].terms[j].coefficient;
        const Point z = axes[2].terms[j].coefficient;
        const Point from_above = x + quarter_turn * y;
        const double radius = length(Point3(length(x), length(y), length(z))) / std::numbers::sqrt2;
        radii.terms[j].coefficient = length(from_above) > 0 ? from_above / length(from_above) * radius : radius;
    });
    radii.terms.front().coefficient = {axes[0].terms.front().coefficient.real(),
                                       axes[1].terms.front().coefficient.real()};
    return radii;
}

Series radii_of(const SpaceSeries& series) {
    Series radii;
    for (std::size_t chain = 0; chain < series.chain_count(); ++chain)
        radii.curves.push_back(radii_of(series.axes_of(chain)));
    return radii;
}

SpaceSeries laid_flat(const Series& series) {
    // The real parts of these multiples of x + iy are x, y and 0.
    const std::array factors{Point(1), -quarter_turn, Point()};
    Series coordinates;
    for (const Chain& chain : series.curves)
        for (const Point factor : factors) {
            Chain& axis = coordinates.curves.emplace_back(chain);
            for (Term& term : axis.terms) term.coefficient *= factor;
        }
    return SpaceSeries(std::move(coordinates));
}

Series seen_from_above(const SpaceSeries& series, std::size_t count) {
    Series flat;
    for (std::size_t index = 0; index < series.chain_count(); ++index) {
        const std::span<const Term> xs = series.axes_of(index)[0].first(count);
        const std::span<const Term> ys = series.axes_of(index)[1].first(count);
        const Term constant{.coefficient = {xs[0].coefficient.real(), ys[0].coefficient.real()}};
        Chain chain{.terms = {constant}, .pen = series.pen(index)};
        for (std::size_t j = 1; j < xs.size(); ++j)
            add_terms_of_xy(xs[j].frequency, xs[j].coefficient, ys[j].coefficient, chain.terms);
        flat.curves.push_back(std::move(chain));
    }
    return flat;
}

void add_terms_of_xy(std::int32_t frequency, Point x, Point y, std::vector<Term>& terms) {
    terms.push_back({.frequency = frequency, .coefficient = (x + quarter_turn * y) / 2.0});
    terms.push_back({.frequency = -frequency, .coefficient = std::conj(x - quarter_turn * y) / 2.0});
}

} // namespace epi
