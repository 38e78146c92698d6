#version 450
// Writes the spectra whose inverse transforms are the control points of a series' splines. src/stages/curve_table.cpp
// explains the method. Each invocation puts terms into their bins, which have been cleared. No two terms share a bin.
#include "curves.h"
#include "rotor.glsl"

layout(local_size_x_id = 0) in;
layout(constant_id = 3) const bool morphs = false;
layout(push_constant) uniform Push {
    SpectrumConstants spectrum;
};
layout(binding = binding_curve_points) writeonly buffer Bins {
    vec2 bins[];
};
layout(binding = binding_spectrum_curves) readonly buffer Curves {
    SpectrumCurve curves[];
};
layout(binding = binding_spectrum_frequencies) readonly buffer Frequencies {
    int frequencies[];
};
layout(binding = binding_spectrum_coefficients) readonly buffer Coefficients {
    vec2 coefficients[];
};
layout(binding = binding_spectrum_targets) readonly buffer Targets {
    vec2 targets[];
};

// Finds the last curve that starts at or before the term.
uint curve_of(uint term) {
    uint low = 0;
    for (uint high = spectrum.curves; high - low > 1;) {
        uint middle = (low + high) / 2;
        if (curves[middle].first_term <= term)
            low = middle;
        else
            high = middle;
    }
    return low;
}

// Returns (x / sin x)^6 for |x| up to pi / 4. It is computed from its difference from 1, so that the large terms, which
// have low frequencies, get no rounding error from it.
float spline_gain(float x) {
    float s = x * x;
    float excess = s * (1.0 / 6 + s * (7.0 / 360 + s * (31.0 / 15120 + s * (127.0 / 604800 + s * (73.0 / 3421440)))));
    float cube_excess = excess * (3 + excess * (3 + excess));
    return 1 + cube_excess * (2 + cube_excess);
}

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint curve = gl_GlobalInvocationID.x; curve < spectrum.curves; curve += stride)
        bins[curve << spectrum.bits] = curves[curve].constant;

    int highest = 1 << (spectrum.bits - 2);
    for (uint term = gl_GlobalInvocationID.x; term < spectrum.terms; term += stride) {
        int frequency = frequencies[term];
        if (frequency < -highest || frequency > highest) continue;
        uint curve = curve_of(term);
        if (term - curves[curve].first_term >= spectrum.curve_terms) continue;

        vec2 coefficient = coefficients[term];
        if (morphs) coefficient = mix(coefficient, targets[term], spectrum.blend);
        float half_step = ldexp(tau / 2 * float(frequency), -int(spectrum.bits));
        // The transform takes its bins in bit-reversed order.
        uint bin = bitfieldReverse(uint(frequency)) >> (32 - spectrum.bits);
        bins[curve << spectrum.bits | bin] = coefficient * spline_gain(half_step);
    }
}
