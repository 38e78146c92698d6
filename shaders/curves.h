// What the host and the shaders share for cutting curves into lines on the device. This header compiles as both C++
// and GLSL. src/draw/curve_cut.hpp gives an overview.
#ifndef EPICYCLES_CURVES_H
#define EPICYCLES_CURVES_H
#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

/// Times count in units of 2^-31 periods, so that the end of the period fits in a uint. An interval of level n lasts
/// 2^-n periods, so this is also the deepest level.
const uint time_bits = 31;
/// One line may stand for the intervals of up to 2 to this power invocations.
const uint joined_levels = 5;
/// The lines are stored in pages of this many, each of which any device can bind.
const uint lines_in_page = 1U << 20U;

// The values of the specialization constant 4 in the shaders that include curve.glsl.
const uint curve_is_spline = 0;
const uint curve_is_segments = 1;

/// The value of the specialization constant 4 with which lines.glsl reads the lines that curve_cut.comp wrote.
const uint lines_are_cut = 1;

/// The most radix-2 steps that one dispatch of inverse_fft.comp takes. Its specialization constant 4 is their number.
const uint most_fft_steps = 4;

const uint binding_curve_points = 0; ///< A spline's control points, or CurveSegments.
const uint binding_curve_deviations = 1;
const uint binding_pen_intervals = 2;
const uint binding_pen_starts = 3;
const uint binding_line_offsets = 4;
const uint binding_lines_needed = 5;
const uint binding_cut_lines = 6;
const uint binding_run_ends = 7;
const uint binding_line_batches = 8;
const uint binding_spectrum_curves = 9;
const uint binding_spectrum_frequencies = 10;
const uint binding_spectrum_coefficients = 11;
const uint binding_spectrum_targets = 12;

/// One curve of a series whose terms are on the device.
struct SpectrumCurve {
    vec2 constant; ///< The constant term, in extents from the survey's origin.
    uint first_term;
    uint unused;
};

/// A straight line or a rational Bezier curve, as in curve/stroke.hpp. It ends where the next one starts.
struct CurveSegment {
    vec2 from;
    vec2 first; ///< The two inner control points, relative to `from`.
    vec2 second;
    float weight; ///< It is 0 for a straight line.
    float bow;    ///< How far the segment can be from its chord.
};

/// A stretch of time in which the pen is down. Intervals that follow each other with no gap form a run.
struct PenInterval {
    uint begin;
    uint end;
    uint colour;       ///< An item colour, as appearance.h describes it.
    uint later_colour; ///< The colour towards which a morph is blending it.
    uint starts_run;   ///< One more than the index of the run that starts with this interval, or else 0.
    uint ends_run;     ///< The same for the run that ends with it.
};

/// The first and the last line of a run. Each is one more than the line's index, or 0 if the line is out of view.
struct RunEnds {
    uint first;
    uint last;
    uint curve;
};

/// A VkDrawIndexedIndirectCommand, and the lines of one page that it draws.
struct LineBatch {
    uint index_count;
    uint instance_count;
    uint first_index;
    int vertex_offset;
    uint first_instance;
    uint first_line;
    uint lines;
};

/// The push constants of trail_spectrum.comp.
struct SpectrumConstants {
    uint bits; ///< Each curve has 2 to this power control points.
    uint curves;
    uint terms;       ///< How many terms to read from the buffers.
    uint curve_terms; ///< How many terms of each curve count, without the constant one.
    float blend;      ///< The progress of a morph, from 0 to 1.
};

/// The push constants of inverse_fft.comp.
struct InverseFftConstants {
    uint values;     ///< The number of values in all transforms together.
    uint first_step; ///< How many radix-2 steps have been taken so far.
};

/// The push constants of curve_tree.comp.
struct TreeConstants {
    uint bits; ///< The level of the leaves.
    uint curves;
    uint level; ///< The level that this dispatch writes.
};

// The values of CutConstants::step, in the order in which they run.
const uint cut_counts = 0;
const uint cut_recounts = 1;
const uint cut_emits = 2;

/// The push constants of curve_cut.comp and curve_loops.comp. Lengths are in pixels, unless the comment says otherwise.
struct CutConstants {
    vec2 centre;      ///< The middle of the region, in the curves' units.
    vec2 half_region; ///< Half of the size of the region, outside which no lines are needed.
    float scale;      ///< The number of pixels in one of the curves' units.
    float tolerance;
    float longest;
    float pen_blend; ///< How far the colours have gone towards the later ones, from 0 to 1.
    uint bits;       ///< The level of the leaves of the curves' trees.
    uint curves;
    uint level;    ///< Each invocation takes an interval of this level.
    uint capacity; ///< How many lines all pages hold together.
    uint step;
    uint first_line; ///< The index of the first line of the page that is bound.
    uint runs;
};

/// The push constants of line_batches.comp.
struct BatchConstants {
    /// Two ranges of curve_cut.comp's invocations, each as its first one and its end. They are the parts of a trail in
    /// the period before and in the present one.
    uvec4 ranges;
    uint pages;
    uint capacity;
};

#ifdef __cplusplus
static_assert(sizeof(SpectrumCurve) == 16 && sizeof(CurveSegment) == 32 && sizeof(PenInterval) == 24);
static_assert(sizeof(RunEnds) == 12 && sizeof(LineBatch) == 28 && sizeof(CutConstants) == 60);
} // namespace epi::shader
#endif
#endif
