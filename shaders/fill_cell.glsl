// Places one quad over each cell of a tile of the fill.
#include "fill.glsl"
#include "quad.glsl"

// Two shaders draw cells that touch, and no pixel between them may be missed or drawn twice.
invariant gl_Position;

// The index of this vertex's cell in the tile's list.
uint cell_index() {
    return gl_VertexIndex / 4;
}

// This vertex's corner of its cell, from the top left. Each coordinate is 0 or 1.
uvec2 cell_corner() {
    return uvec2(max(corner(), 0));
}

vec4 cell_corner_position() {
    uint cell = cells[cell_index()];
    uvec2 in_tile = (uvec2(cell % fill_tile_cells, cell / fill_tile_cells) + cell_corner()) * fill_cell_step;
    return to_clip_space(fill.reference + (fill.tile + vec2(in_tile)) * y_down * fill.spacing, fill.half_view);
}
