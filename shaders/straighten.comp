#version 450
// Converts pixels from premultiplied to straight alpha, in place.
#include "finishing.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    StraightenConstants straighten;
};
layout(binding = binding_pixels) buffer Pixels {
    uint pixels[];
};

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < straighten.pixels; index += stride)
        pixels[index] = straightened(pixels[index], straighten.filler);
}
