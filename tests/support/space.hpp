// Helpers for the tests of curves in space.
#pragma once

#include "series/reference.hpp"
#include "support/testing.hpp"

namespace epi::test {

/// The x, y and z of all chains. Throws if the model is in the plane.
inline const Series& coordinates_of(const Model& model) {
    if (model.space() == nullptr) throw Error("the model is not in space");
    return *model.space()->series.coordinates();
}

/// The sum of the first `count` terms of the first chain.
inline Point3 tip_in_space(const Series& coordinates, std::size_t count, double time) {
    const auto part = [&](std::size_t axis) { return evaluate(coordinates.curves[axis].first(count), time).real(); };
    return {part(0), part(1), part(2)};
}

} // namespace epi::test
