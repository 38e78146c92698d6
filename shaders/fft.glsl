// The steps of a transform that VkFFT does not do. The file that includes this one defines `Complex` as vec2 or dvec2.
//
// A transform that is too long for one buffer is cut into parts. Radix-2 butterflies between pairs of parts split it
// into short transforms (decimation in frequency), or join the results of those (decimation in time). A third operation
// multiplies two spectra for a convolution. It also conjugates the product, so that a forward transform can invert it.
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    FftConstants fft;
};
layout(binding = binding_first_part) buffer First {
    Complex first[];
};
layout(binding = binding_second_part) buffer Second {
    Complex second[];
};
layout(binding = binding_coarse_roots) readonly buffer CoarseRoots {
    Complex coarse_roots[];
};
layout(binding = binding_fine_roots) readonly buffer FineRoots {
    Complex fine_roots[];
};

Complex times(Complex a, Complex b) {
    return Complex(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// The twiddle factor of an element. It is the product of entries from two small tables of roots of unity.
Complex root_at(uint index) {
    uint power = (fft.first_power + index) * fft.power_step;
    return times(coarse_roots[power >> fft.fine_bits], fine_roots[power & ((1u << fft.fine_bits) - 1)]);
}

void main() {
    for (uint i = gl_GlobalInvocationID.x; i < fft.count; i += gl_NumWorkGroups.x * gl_WorkGroupSize.x) {
        Complex a = first[i];
        Complex b = second[i];
        if (fft.operation == fft_multiplies) {
            first[i] = times(a, b) * Complex(fft.factor, -fft.factor);
            continue;
        }
        if (fft.operation == fft_joins) b = times(b, root_at(i));
        first[i] = a + b;
        second[i] = fft.operation == fft_splits ? times(a - b, root_at(i)) : a - b;
    }
}
