#version 450
// Turns the lengths of the culled lists into indirect draws. There is one invocation for each list.
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    ChainConstants chain;
};
layout(binding = binding_draws) buffer Draws {
    Draw draws[];
};

void main() {
    uint list = gl_GlobalInvocationID.x;
    if (list >= draw_count) return;
    Draw draw = draw_of(list, draws[list].appended, chain.link_capacity);
    draw.total += draws[list].total;
    draws[list] = draw;
}
