// Tests the sorting and summing of series that are long enough for several threads.

#include "series/ordering.hpp"
#include "series/reference.hpp"
#include "series/synthesis.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("Ordering and synthesis on many threads agree with the plain ones") {
    std::vector<Term> terms;
    for (const Point c : random_points(200'000, 5))
        terms.push_back({static_cast<std::int32_t>(5e4 * c.imag()), {}, std::round(50 * c.real())});
    std::vector<Term> expected = terms;
    std::stable_sort(expected.begin() + 1, expected.end(),
                     [](const Term& a, const Term& b) { return length(a.coefficient) > length(b.coefficient); });
    sort_terms(terms, Order::radius);
    CHECK(std::ranges::equal(terms, expected, {}, &Term::frequency, &Term::frequency));
    NativeFft fft;
    CHECK(relative_error(synthesize(terms, 8192, fft, {}), evaluate_period(terms, 8192)) < 1e-14);
    CHECK(length(sum_at({terms}, 0.37) - evaluate(terms, 0.37)) < 1e-9);
}

} // namespace
} // namespace epi::test
