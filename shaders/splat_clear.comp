#version 450
// Clears the tiles of cells that splat.comp touched in the frame before. A workgroup takes one tile at a time.
#include "chain_stages.h"

layout(local_size_x_id = 0) in;
layout(binding = binding_cells) writeonly buffer Cells {
    uvec4 cells[];
};
layout(binding = binding_tiles) readonly buffer Tiles {
    uint tiles[];
};
layout(binding = binding_touched_tiles) readonly buffer Touched {
    TouchedTiles touched;
};

void main() {
    const uint vectors_in_tile = tile_words / 4;
    for (uint slot = gl_WorkGroupID.x; slot < touched.clearing.items; slot += gl_NumWorkGroups.x) {
        uint first = (tiles[slot] - 1) * vectors_in_tile;
        for (uint i = gl_LocalInvocationID.x; i < vectors_in_tile; i += gl_WorkGroupSize.x) cells[first + i] = uvec4(0);
    }
}
