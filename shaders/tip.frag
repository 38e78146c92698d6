#version 450
// Shades the tip of a chain: a dot in a soft halo.
#include "paint.glsl"

layout(location = 0) flat in vec2 centre;
layout(location = 0) out vec4 result;

void main() {
    float from_centre = distance(gl_FragCoord.xy, centre);
    float halo = max(0, 1 - from_centre / (2.5 * paint.width + 1));
    float opacity = max(clamp(line_radius() - from_centre, 0, 1), 0.5 * halo * halo * halo);
    result = vec4(paint.ink.rgb, 1) * (paint.ink.a * opacity);
}
