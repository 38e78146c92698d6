// Tests the series of a function of time.

#include "support/testing.hpp"

#include <vector>

namespace epi::test {
namespace {

TEST_CASE("A function of time has one circle for each harmonic") {
    const auto model = model_of(scene_of("formula:0.5 + sign(sin(t))"));
    const std::vector<Term>& terms = plane_of(*model).series->curves.front().terms;
    CHECK(length(terms[0].coefficient - Point(0, 0.5)) < 1e-4);
    for (int k = 1; k < 8; ++k) {
        CHECK(terms.at(static_cast<std::size_t>(k)).frequency == k);
        CHECK(length(model->printed_coefficient(terms.at(static_cast<std::size_t>(k))) - (k % 2) * 4 / (pi * k)) <
              1e-4);
    }
}

} // namespace
} // namespace epi::test
