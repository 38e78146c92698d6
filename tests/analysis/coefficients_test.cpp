// Tests the methods and the frequencies with which coefficients are computed.

#include "series/reference.hpp"
#include "support/known_terms.hpp"

namespace epi::test {
namespace {

using namespace std::complex_literals;

TEST_CASE("The three methods agree where they must") {
    const auto by = [](const char* source, const std::string& method) {
        return model_of(scene_of(source, "samples=600 method=" + method));
    };
    for (int k = -10; k <= 10; ++k) {
        CHECK(length(coefficient(*by("preset:loop", "fft"), k) - coefficient(*by("preset:loop", "dft"), k)) < 1e-13);
        CHECK(length(coefficient(*by("preset:heart", "fft"), k) - coefficient(*by("preset:heart", "simpson"), k)) <
              1e-12);
    }
    // At a jump only Simpson's rule takes in both ends. The integral for z = t is i (-1)^k / k.
    CHECK(length(coefficient(*by("formula:t; 0", "simpson"), 3) + 1i / 3.0) < 1e-8);
    CHECK(length(coefficient(*by("formula:t; 0", "fft"), 3) + 1i / 3.0) > 1e-3);
}

TEST_CASE("All terms pass through every point with signed or positive frequencies") {
    const auto model = model_of(scene_of("preset:ell", GENERATE("frequencies=signed", "frequencies=positive")));
    REQUIRE(plane_of(*model).source.dots.size() == 41);
    for (std::size_t p = 0; p < 41; ++p)
        CHECK(length(evaluate(plane_of(*model).series->curves[0].terms, static_cast<double>(p) / 41) -
                     plane_of(*model).source.dots[p]) < 1e-11);
    expect_terms("formula:2*cos(t); -2*sin(t)", {{19, 2}}, "samples=20 frequencies=positive");
}

} // namespace
} // namespace epi::test
