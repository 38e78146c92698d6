#version 450
// Turns the lengths of the culled lists into indirect draws, and into dispatches for splat.comp. There is one
// invocation for each list.
#include "chain_stages.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    ChainConstants chain;
};
layout(binding = binding_draws) buffer Draws {
    Draw draws[];
};
layout(binding = binding_splat_dispatches) writeonly buffer SplatDispatches {
    Dispatch splat_dispatches[];
};

void main() {
    uint list = gl_GlobalInvocationID.x;
    if (list >= draw_count) return;
    Draw draw = draw_of(list, draws[list].appended, chain.link_capacity);
    draw.total += draws[list].total;
    draws[list] = draw;
    uint groups = (draw.items + gl_WorkGroupSize.x - 1) / gl_WorkGroupSize.x;
    splat_dispatches[list] = Dispatch(min(groups, max_looping_groups), 1, 1, draw.items);
}
