#version 450
// Turns the lengths of the culled lists into indirect draws.
#include "chain.glsl"

void main() {
    if (gl_GlobalInvocationID.x != 0) return;
    uint discs = min(draws[draw_discs].items, chain.capacity[draw_discs]);
    uint rings = min(draws[draw_rings].items, chain.capacity[draw_rings]);
    uint room = chain.capacity[draw_links];
    uint links = min(draws[draw_links].items, room);
    uint dashes = min(draws[draw_dashes].items, room - links);
    draws[draw_discs] = Draw(discs, 1, 0, 0, 0, discs);
    draws[draw_rings] = Draw(6 * ring_segments, rings, 0, 0, 0, rings);
    draws[draw_links] =
        Draw(6 * min(links, quads_in_batch), (links + quads_in_batch - 1) / quads_in_batch, 0, 0, 0, links);
    draws[draw_dashes] = Draw(dashes, 1, room - dashes, 0, 0, dashes);
}
