// The tracing methods that use a single threshold: `--trace outline`, `centreline`, `edges` and `classic`.
#pragma once

#include "curve/stroke.hpp"
#include "tracing/options.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// The ink of a picture on a plain background, whose colour is that of the border.
struct PlainInk {
    explicit PlainInk(const ColourGrid& pixels);

    /// Counts the pixels that lie between `low` and `high` times the threshold, and so are neither clearly ink nor
    /// clearly background.
    [[nodiscard]] std::ptrdiff_t count_mid_tones(float low, float high) const;

    Field field;         ///< How much each pixel differs from the background, from 0 to 1.
    Threshold threshold; ///< The level that best divides `field` into ink and background.
};

/// The result of trace_by_threshold.
struct ThresholdTrace {
    std::vector<Stroke> strokes;
    Tracing method = Tracing::outline; ///< The method that was used, which is never `classic`.
};

/// Traces by one of this file's four methods. `classic` means `edges` for a picture with many mid-tones if no threshold
/// is given, and `outline` otherwise. With no threshold, each method chooses one. The strokes have no colour.
ThresholdTrace trace_by_threshold(const ColourGrid& pixels, Tracing method, std::optional<double> threshold,
                                  const Cancellation& cancellation);

} // namespace epi
