// The vertex shaders' side of fragment.glsl.
#include "vertex.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 ground_and_reach;

layout(constant_id = 2) const bool on_ground = false;

void pass_ink(uint colour, float opacity) {
    vec4 own = ink_of(colour) * vec4(1, 1, 1, opacity);
    ink = own;
    ground_and_reach = vec4(on_ground ? paint.ground.rgb : vec3(ground_share(own)), line_reach());
}
