#pragma once

#include "diagnosis/stage_rig.hpp"
#include "presets/demos.hpp"
#include "series/synthesis.hpp"
#include "support/testing.hpp"

namespace epi::test {

/// A white chain of all the terms.
inline ChainDraw chain_of(Series series, double time = 0.3719) {
    const Ink white{Colour::hex(0xffffff), 1.5};
    return {std::make_shared<const Series>(std::move(series)), SIZE_MAX, time, white, white, white};
}

/// With arrows, and coloured by depth.
inline ChainDraw adorned(ChainDraw chain) {
    chain.heads = chain.links;
    chain.tinting = {true, true};
    return chain;
}

/// Part of the way to the same frequencies with other coefficients.
inline ChainDraw morphing(ChainDraw chain) {
    Series target = *chain.series;
    for (int index = 0; Term & term : target.curves[0].terms)
        term.coefficient = term.coefficient * std::polar(0.7, 2.4 * ++index);
    target.curves[0].terms[0].coefficient = {0.3, -0.2};
    chain.target = std::make_shared<const Series>(std::move(target));
    chain.blend = 0.3141592653589793;
    return chain;
}

inline ViewTransform about_tip(const ChainDraw& chain, double scale) {
    return {sum_at(chain.terms_of(0), chain.time), scale, {150, 110}};
}

/// Curves from one term to many tiles of blocks.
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
