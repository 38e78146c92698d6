#version 450
// Shades the glow around a piece of a trail. It fades with the distance from the piece, and with the age of the ink.
#include "segment.glsl"

layout(constant_id = 2) const bool on_background = false;

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 segment;
layout(location = 2) flat in vec3 freshness_and_width;
layout(location = 3) flat in vec3 background;
layout(location = 0) out vec4 result;

void main() {
    float share = nearest_share(segment);
    float fresh = mix(freshness_and_width.x, freshness_and_width.y, share);
    float opacity = ink.a * glow_opacity(distance_to(segment, share), freshness_and_width.z, fresh);
    result = on_background ? vec4(mix(background, ink.rgb, opacity), 1) : vec4(ink.rgb, 1) * opacity;
}
