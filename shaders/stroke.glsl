// The vertex shaders' side of fragment.glsl.
#include "vertex.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 ground_and_reach;

void pass_ink(uint colour, float opacity) {
    vec4 own = colour != 0 ? unpackUnorm4x8(colour) : vec4(0, 0, 0, 1);
    bool coloured = has(paint_own_colours) && (colour & rgb_mask) != 0;
    ink = vec4(coloured ? own.rgb : paint.ink.rgb, paint.ink.a * own.a * opacity * min(paint.width, 1));
    ground_and_reach = vec4(paint.ground.rgb, line_reach());
}
