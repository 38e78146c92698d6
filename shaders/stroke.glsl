// The vertex shaders' side of fragment.glsl.
#include "vertex.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 ground_and_reach;

// An item's colour of 0 stands for the layer's; so does black, which then brings only its opacity.
void pass_ink(uint colour, float opacity) {
    vec4 own = colour != 0 ? unpackUnorm4x8(colour) : vec4(0, 0, 0, 1);
    bool coloured = has(paint_own_colours) && colour << 8 != 0;
    ink = vec4(coloured ? own.rgb : paint.ink.rgb, paint.ink.a * own.a * opacity * min(paint.width, 1));
    ground_and_reach = vec4(paint.ground.rgb, line_reach());
}

// A circle fades out as it nears the size at which it is culled, so that none pops.
float circle_opacity(float radius) {
    return smoothstep(smallest_circle, 4 * smallest_circle, radius);
}
