// Joins strokes into the one closed path that a chain follows, in the plane or in space.
#pragma once

#include "curve/stroke.hpp"

#include <span>
#include <vector>

namespace epi {

/// How an open stroke gets back to its start.
enum class Closure {
    automatic, ///< `line` for a list of points that nearly closes, `jump` for a formula, and otherwise `lift`.
    lift,      ///< Travel back with the pen up.
    line,      ///< Draw a straight line back.
    retrace,   ///< Go back along the stroke.
    jump,      ///< Take no time to get back. The series then rings at both ends.
};

/// A part of the period during which the pen is down. The period runs from 0 to 1.
struct PenSpan {
    double begin = 0;
    double end = 1;
    Colour colour;
    double opacity = 1;
    /// True if the colour is shown as it is. Otherwise it is adjusted to stand out from the background.
    bool keeps_colour = false;
};

/// Strokes and the travel between them, as one path.
struct Tour {
    /// The segments from `first` up to, but not including, `last` are drawn. All others are travel.
    struct Run {
        std::size_t first = 0;
        std::size_t last = 0;
        Colour colour;
    };

    Stroke path;
    std::vector<Run> runs;

    /// Travels to the stroke's start with the pen up, then draws it. Either all strokes of a tour have a z, or none.
    void append(const Stroke& stroke);
};

/// Applies the closures that change the strokes themselves: `line`, `retrace`, and `automatic` on listed points.
void close_strokes(Drawing& drawing, Closure closure);

/// Joins the strokes in the order given. Unless the closure is `jump`, the tour ends where it began.
Tour make_tour(std::span<const Stroke> strokes, Closure closure);

} // namespace epi
