// Tests how a series is played as sound.

#include "export/sound/synth.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("A series is played as x and y, without what is too high to hear") {
    const Scene scene = scene_of(Series{{{{{0, {}, 9}, {1, {}, 1}, {300, {}, 0.5}}}}}, "pitch=100");
    const auto model = model_of(scene);
    Synth synth;
    CHECK(synth.play({.model = model, .scene = scene, .moment = {.terms = 3}}).front() == 0);
    const std::vector<std::int16_t> block = synth.play({.model = model, .scene = scene, .moment = {.terms = 3}});
    for (std::size_t i = 0; i < Synth::block; ++i)
        REQUIRE(length(Point(block[2 * i], block[2 * i + 1]) -
                       std::polar(0.7 * INT16_MAX, tau * static_cast<double>(i) / 480)) < 1);
}

TEST_CASE("The sound follows N without a click") {
    const Scene scene = scene_of(Series{{{{Term{}, {1, {}, 1}, {-2, {}, 1}}}}}, "pitch=55");
    const auto model = model_of(scene);
    Synth synth;
    std::vector<std::int16_t> samples;
    for (const std::size_t terms : {1U, 3U, 2U, 3U})
        std::ranges::copy(synth.play({.model = model, .scene = scene, .moment = {.terms = terms}}),
                          std::back_inserter(samples));
    std::ranges::copy(synth.fade_out(55), std::back_inserter(samples));
    CHECK(std::ranges::max(samples) > 15000);
    for (std::size_t i = 2; i < samples.size(); ++i) REQUIRE(std::abs(samples[i] - samples[i - 2]) < 330);
}

} // namespace
} // namespace epi::test
