#pragma once

#include "curve/stroke.hpp"

#include <span>
#include <vector>

namespace epi {

/// How an open stroke becomes periodic.
enum class Closure {
    automatic, ///< `line` for a list of points that nearly closes, `jump` for a formula, and otherwise `lift`
    lift,      ///< travel back with the pen up
    line,      ///< draw a straight line back
    retrace,   ///< go back along the stroke
    jump,      ///< take no time to get back, so that the series rings
};

/// A part of the period, from 0 to 1, during which the pen is down.
struct PenSpan {
    double begin = 0;
    double end = 1;
    Colour colour;
    double opacity = 1;
};

/// Strokes and the travel between them, as one path.
struct Tour {
    /// Segments [first, last) are drawn.
    struct Run {
        std::size_t first = 0;
        std::size_t last = 0;
        Colour colour;
    };
    Stroke path;
    std::vector<Run> runs;

    /// Travels to the stroke's start with the pen up, then draws it.
    void append(const Stroke& stroke);
};

/// Applies the closures that change the strokes themselves: `line`, `retrace`, and `automatic` on listed points.
void close_strokes(Drawing& drawing, Closure closure);

/// The strokes in the order given. Unless the closure is `jump`, the tour ends where it began.
Tour make_tour(std::span<const Stroke> strokes, Closure closure);

} // namespace epi
