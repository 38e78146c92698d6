#version 450
// Takes several steps of unscaled inverse FFTs in place, whose inputs are in bit-reversed order.
//
// This is the radix-2 transform by decimation in time. An invocation loads the 2^steps values that meet in those steps,
// and keeps them in registers, so memory is read and written once for all of them. VkFFT would be faster, but it
// compiles shaders for each length, and a trail's length changes with N and with the zoom.
#extension GL_EXT_control_flow_attributes : require
#include "curves.h"
#include "rotor.glsl"

layout(local_size_x_id = 0) in;
layout(constant_id = 4) const uint steps = most_fft_steps;
layout(push_constant) uniform Push {
    InverseFftConstants fft;
};
layout(binding = binding_curve_points) buffer Values {
    vec2 values[];
};

const uint most_values = 1u << most_fft_steps;

// Transforms the values at `first` and after it, which are 2^first_step apart. `offset` is `first` modulo that.
void transform(uint first, uint offset) {
    const uint radix = 1u << steps;
    vec2 held[most_values];
    [[unroll]] for (uint i = 0; i < most_values; ++i)
        if (i < radix) held[i] = values[first + (i << fft.first_step)];

    [[unroll]] for (uint step = 0; step < most_fft_steps; ++step) {
        if (step >= steps) continue;
        uint gap = 1u << step;
        [[unroll]] for (uint pair = 0; pair < most_values / 2; ++pair) {
            if (pair >= radix / 2) continue;
            uint low = pair / gap * 2 * gap + pair % gap;
            uint phase = (offset + (pair % gap << fft.first_step)) << (31 - fft.first_step - step);
            vec2 odd = times(held[low + gap], rotor(phase));
            held[low + gap] = held[low] - odd;
            held[low] += odd;
        }
    }

    [[unroll]] for (uint i = 0; i < most_values; ++i)
        if (i < radix) values[first + (i << fft.first_step)] = held[i];
}

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < fft.values >> steps; index += stride) {
        uint offset = index & ((1u << fft.first_step) - 1);
        transform(((index - offset) << steps) + offset, offset);
    }
}
