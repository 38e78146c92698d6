// Tests where the spectrum puts each term.

#include "support/testing.hpp"
#include "views/layers/spectrum.hpp"
#include "views/palette.hpp"

namespace epi::test {
namespace {

TEST_CASE("The spectrum is centred on zero and finds the term under the cursor") {
    const Scene scene = scene_of("preset:star5");
    const auto model = model_of(scene);
    const Spectrum spectrum(*model, plane_of(*model).series->curves[0].terms, {}, {1000, 200},
                            Palette(scene, *model, default_size).pixel);
    CHECK(spectrum.term_at(500 + 2 * 51) == 1U);
    CHECK(spectrum.term_at(500 - 3 * 51) == 2U);
    CHECK(spectrum.term_at(900) == std::nullopt);
}

} // namespace
} // namespace epi::test
