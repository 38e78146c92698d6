// The shading that lines, circles and arrowheads share. stroke.glsl is its vertex side.
//
// These shaders get all their data from the vertex shader, already in framebuffer coordinates. They read no push
// constants, because a CPU device would load each one again for every few pixels.
#include "shading.glsl"

// True if the framebuffer was cleared to the background, and false if that is put beneath the drawing later.
layout(constant_id = 2) const bool on_background = false;

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 background_and_radius;

layout(location = 0) out vec4 result;

// Writes the pixel as it would be with only this line on it. Blending then keeps whichever line stands out most, so
// pieces that overlap leave no bright spots. Edges are mixed with a gamma of 2, so that a line looks evenly wide.
void shade(float distance_to_line) {
    float coverage = clamp(background_and_radius.w - distance_to_line, 0, 1);
    vec3 background = background_and_radius.rgb;
    vec3 solid = mix(background, ink.rgb, ink.a);
    result = on_background ? vec4(mix_light(background, solid, coverage), 1)
                           : vec4(ink.rgb, 1) * (ink.a * edge_opacity(coverage, background.r));
}
