// The terms of a Fourier series, and the points that they add up to.
#pragma once

#include "epicycles/callbacks.hpp"
#include "epicycles/visibility.hpp"

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace epicycles {

/// One circle in the plane. It contributes coefficient * e^(2 pi i frequency time).
struct Term {
    std::int32_t frequency = 0;
    std::complex<double> coefficient;
};

/// The x, y and z of a point or a direction.
using Vector = std::array<double, 3>;

/// One term in space. It contributes a cos(2 pi frequency time) + b sin(2 pi frequency time).
struct SpaceTerm {
    std::int32_t frequency = 0;
    Vector a{};
    Vector b{};
};

/// The terms that a scene keeps, as one or more chains. Renderer::series() makes one.
///
/// It never changes, and copies are cheap. Any number of threads may use it at once, and it may outlive its renderer.
/// Sums are made on the CPU in double precision. Times are in periods, and may be any finite numbers. Functions throw
/// UsageError for any other time, and for a chain that does not exist.
class EPICYCLES_API Series {
public:
    // Moving copies, so that no series is ever left empty.
    Series(const Series&) = default;
    Series& operator=(const Series&) = default;

    [[nodiscard]] bool in_space() const;
    /// This is 1, unless the setting "split" or the source gives several chains.
    [[nodiscard]] std::size_t chain_count() const;
    [[nodiscard]] std::size_t term_count(std::size_t chain = 0) const;

    /// The terms in the chain's order. The constant term is first. For a curve in space they give only the circles'
    /// frequencies and radii, and do not add up to the curve.
    [[nodiscard]] std::vector<Term> terms(std::size_t chain = 0) const;
    /// The position of the tip. For a curve in space, this and the next two functions give x and y.
    [[nodiscard]] std::complex<double> point(double time, std::size_t chain = 0) const;
    /// The position of the tip at each of the times. It uses all cores.
    [[nodiscard]] std::vector<std::complex<double>> points(const std::vector<double>& times, std::size_t chain = 0,
                                                           const Callbacks& callbacks = {}) const;
    /// The position of the joint after each term. The first is the chain's centre, and the last is the tip.
    [[nodiscard]] std::vector<std::complex<double>> joints(double time, std::size_t chain = 0) const;

    /// These four do the same in space. A curve in the plane lies at z = 0.
    [[nodiscard]] std::vector<SpaceTerm> space_terms(std::size_t chain = 0) const;
    [[nodiscard]] Vector space_point(double time, std::size_t chain = 0) const;
    [[nodiscard]] std::vector<Vector> space_points(const std::vector<double>& times, std::size_t chain = 0,
                                                   const Callbacks& callbacks = {}) const;
    [[nodiscard]] std::vector<Vector> space_joints(double time, std::size_t chain = 0) const;

private:
    friend class Renderer;
    struct State;
    explicit Series(State state);

    std::shared_ptr<const State> state_;
};

} // namespace epicycles
