#version 450
#include "fragment.glsl"

layout(constant_id = 1) const bool fades = false;

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 start_and_direction;
layout(location = 2) flat in vec3 length_and_ages;

void main() {
    vec2 offset = pixel() - start_and_direction.xy;
    float along = clamp(dot(offset, start_and_direction.zw), 0, length_and_ages.x);
    float age = length_and_ages.y + length_and_ages.z * along;
    float opacity = fades ? pow(clamp(1 - age, 1e-9, 1), paint.fade) : 1;
    shade(vec4(ink.rgb, ink.a * opacity), distance(offset, start_and_direction.zw * along));
}
