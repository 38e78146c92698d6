// Lines and circles get all that they need from their vertex shader, in the framebuffer's own coordinates.
// On a CPU device each push constant read here would be loaded again for every few pixels.
#include "edge.glsl"

layout(constant_id = 2) const bool on_ground = false;

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 ground_and_reach;

layout(location = 0) out vec4 result;

// Gives the pixel as it would be with this line alone on it. The blend stage keeps whichever line stands out most,
// so overlapping pieces leave no beads. Edges mix as light does, with a gamma of 2, so that lines look even.
void shade(float distance_to_line) {
    float coverage = clamp(ground_and_reach.w - distance_to_line, 0, 1);
    vec3 ground = ground_and_reach.rgb;
    vec3 solid = mix(ground, ink.rgb, ink.a);
    result = on_ground ? vec4(sqrt(mix(ground * ground, solid * solid, coverage)), 1)
                       : vec4(ink.rgb, 1) * (ink.a * edge_opacity(coverage, ground.r));
}
