#version 450
// A dot in a soft halo.
#include "paint.glsl"

layout(location = 0) flat in vec2 centre;
layout(location = 0) out vec4 result;

void main() {
    float away = distance(gl_FragCoord.xy, centre);
    float halo = max(0, 1 - away / (2.5 * paint.width + 1));
    float opacity = max(clamp(line_reach() - away, 0, 1), 0.5 * halo * halo * halo);
    result = vec4(paint.ink.rgb, 1) * (paint.ink.a * opacity);
}
