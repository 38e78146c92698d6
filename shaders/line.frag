#version 450
#include "fragment.glsl"

layout(constant_id = 1) const bool fades = false;

layout(location = 2) flat in vec4 start_and_direction;
layout(location = 3) flat in vec4 length_ages_and_fade;

void main() {
    vec2 offset = gl_FragCoord.xy - start_and_direction.xy;
    float along = clamp(dot(offset, start_and_direction.zw), 0, length_ages_and_fade.x);
    float age = length_ages_and_fade.y + length_ages_and_fade.z * along;
    shade(fades ? pow(clamp(1 - age, 1e-9, 1), length_ages_and_fade.w) : 1,
          distance(offset, start_and_direction.zw * along));
}
