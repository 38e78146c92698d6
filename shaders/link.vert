#version 450
// Places a quad around one link of a chain.
#include "capsule.glsl"

layout(binding = binding_items) readonly buffer Links {
    Link links[];
};
layout(binding = binding_companions) readonly buffer Draws {
    Draw draws[];
};

void main() {
    uint count = draws[draw_links].items;
    Link link = links[min(item(), count - 1)];
    vec4 position = capsule(link.from, link.to, link.colour);
    gl_Position = item() < count ? position : off_screen;
}
