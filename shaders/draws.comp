#version 450
// Turns the lengths of the culled lists into indirect draws.
#include "chain.glsl"

void finish(uint list, uint indices, uint instances, uint first) {
    uint items = draws[list].appended;
    draws[list] = Draw(indices, instances, first, 0, 0, items, 0, draws[list].total + items);
}

void main() {
    if (gl_GlobalInvocationID.x != 0) return;
    uint links = draws[draw_links].appended;
    uint dashes = draws[draw_dashes].appended;
    finish(draw_discs, draws[draw_discs].appended, 1, 0);
    finish(draw_rings, 6 * ring_segments, draws[draw_rings].appended, 0);
    finish(draw_links, 6 * min(links, quads_in_batch), (links + quads_in_batch - 1) / quads_in_batch, 0);
    finish(draw_dashes, dashes, 1, chain.capacity[draw_links] - dashes);
}
