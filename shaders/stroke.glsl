// The vertex side of fragment.glsl.
#include "vertex.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 background_and_radius;

layout(constant_id = 2) const bool on_background = false;

// Sets the outputs that fragment.glsl reads. `colour` is an item colour, as appearance.h describes it.
void output_ink(uint colour, float opacity) {
    vec4 item_ink = ink_of(colour) * vec4(1, 1, 1, opacity);
    ink = item_ink;
    // While there is no background to mix with, the fragment shader needs only the argument of edge_opacity().
    background_and_radius =
        vec4(on_background ? paint.background.rgb : vec3(background_share(item_ink)), line_radius());
}
