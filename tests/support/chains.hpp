// Chains for the tests of the stages and the renderer.
#pragma once

#include "diagnosis/stage_rig.hpp"
#include "presets/demos.hpp"
#include "series/synthesis.hpp"
#include "support/testing.hpp"

namespace epi::test {

/// A white chain of all the terms.
inline ChainDraw chain_of(Series series, double time = 0.3719) {
    const Ink white{Colour::hex(0xffffff), 1.5};
    return {.series = std::make_shared<const Series>(std::move(series)),
            .count = SIZE_MAX,
            .time = time,
            .style = {.circles = white, .links = white, .tip = white}};
}

/// Gives the chain arrowheads, and colours it by depth.
inline ChainDraw adorned(ChainDraw chain) {
    chain.style.heads = chain.style.links;
    chain.style.tinting = {.circles = true, .links = true};
    return chain;
}

/// Morphs the chain part of the way to the same frequencies with other coefficients.
inline ChainDraw morphing(ChainDraw chain) {
    Series target = *chain.series;
    for (int index = 0; Term & term : target.curves[0].terms)
        term.coefficient = term.coefficient * std::polar(0.7, 2.4 * ++index);
    target.curves[0].terms[0].coefficient = {0.3, -0.2};
    chain.target = std::make_shared<const Series>(std::move(target));
    chain.blend = 0.3141592653589793;
    return chain;
}

/// A small view that has the tip in its middle.
inline ViewTransform about_tip(const ChainDraw& chain, double scale) {
    return {.centre = sum_at(chain.terms_of(0), chain.time), .scale = scale, .size = {150, 110}};
}

/// Chains whose lengths run from one term to many tiles of blocks.
inline Series unequal_curves() {
    Series series;
    for (const std::size_t count : {1U, 2U, 64U, 65U, 66U, 1U, 40000U, 9U, 2049U}) {
        series.curves.push_back(rough_series(count).curves[0]);
        series.curves.back().terms[0].coefficient = {static_cast<double>(count), -3};
    }
    series.curves[1].terms[1].frequency = -INT32_MAX;
    return series;
}

} // namespace epi::test
