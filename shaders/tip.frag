#version 450
// Shades the tip of a chain.
#include "paint.glsl"

layout(location = 0) flat in vec2 centre;
layout(location = 0) out vec4 result;

void main() {
    float opacity = tip_opacity(distance(gl_FragCoord.xy, centre), paint.width);
    result = vec4(paint.ink.rgb, 1) * (paint.ink.a * opacity);
}
