#version 450
// Places a quad over one tile of cells. Each item is the tile's index in the viewport plus one, or 0 for an empty tile.
#include "vertex.glsl"

layout(binding = binding_items) readonly buffer Tiles {
    uint tiles[];
};

layout(location = 0) flat out uint first_cell;
layout(location = 1) flat out vec2 tile_corner;
layout(location = 2) flat out vec3 background;

void main() {
    uint index = paint.first + min(item(), paint.count - 1);
    uint tile = max(tiles[index], 1) - 1;
    uint tiles_across = (uint(2 * paint.half_view.x) + tile_side - 1) / tile_side;
    vec2 top_left = vec2(tile % tiles_across, tile / tiles_across) * tile_side - paint.half_view;
    first_cell = (has(paint_whole_grid) ? tile : index) * tile_words;
    tile_corner = paint.middle + top_left;
    background = paint.background.rgb;
    vec2 position = min(top_left + (corner() + 1) * (tile_side / 2), paint.half_view);
    gl_Position = item() < paint.count && tiles[index] != 0 ? clip(position * y_down) : off_screen;
}
