#version 450
// Adds the squares of a picture's bytes to their sums. A frame's last picture is replaced by the roots of the means.
// There is one invocation for each pixel.
#include "finishing.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    MotionBlurConstants blur;
};
layout(binding = binding_pixels) buffer Pixels {
    uint pixels[];
};
layout(binding = binding_squares) buffer Squares {
    uvec4 squares[];
};

void main() {
    const uvec4 shifts = uvec4(0, 8, 16, 24);
    for (uint index = gl_GlobalInvocationID.x; index < blur.pixels; index += gl_NumWorkGroups.x * gl_WorkGroupSize.x) {
        uvec4 bytes = uvec4(pixels[index]) >> shifts & 255;
        uvec4 sums = bytes * bytes;
        if (blur.picture > 0) sums += squares[index];
        if (blur.picture + 1 < blur.pictures) {
            squares[index] = sums;
            continue;
        }
        uint mean = 0;
        for (uint channel = 0; channel < 4; ++channel)
            mean |= root_of_mean(sums[channel], 1.0 / blur.pictures) << shifts[channel];
        pixels[index] = mean;
    }
}
