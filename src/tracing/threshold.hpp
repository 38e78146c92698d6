#pragma once

#include "curve/stroke.hpp"
#include "tracing/options.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// How far each pixel differs from the colour of the border.
struct PlainInk {
    explicit PlainInk(const Pixels& pixels);
    [[nodiscard]] bool is_half_toned() const;

    Field field;
    Threshold threshold;
};

/// The ways of tracing that cut at one level. `classic` is replaced by the one that it stands for.
std::vector<Stroke> trace_by_threshold(const Pixels& pixels, Tracing& tracing, std::optional<double> threshold,
                                       const Cancellation& cancellation);

} // namespace epi
