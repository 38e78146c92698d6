// Tests the plain sums with which the fast ones are compared.

#include "series/reference.hpp"
#include "support/testing.hpp"

#include <cmath>

namespace epi::test {
namespace {

TEST_CASE("The reference sums match a closed form") {
    const std::vector<Term> astroid{{0, {}, {}}, {1, {}, 0.75}, {-3, {}, 0.25}};
    for (const double time : {0.0, 0.1, 0.37, 1.9}) {
        const Point exact(std::pow(std::cos(tau * time), 3), std::pow(std::sin(tau * time), 3));
        CHECK(length(partial_sums(astroid, time).back() - exact) < 1e-14);
    }
    CHECK(length(evaluate_period(astroid, 8)[1] - evaluate(astroid, 0.125)) < 1e-15);
}

} // namespace
} // namespace epi::test
