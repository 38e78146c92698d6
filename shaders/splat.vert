#version 450
// A quad over a tile of cells. Each item is its place in the pane plus one, or 0 for a tile with nothing in it.
#include "vertex.glsl"

layout(binding = binding_items) readonly buffer Tiles {
    uint tiles[];
};

layout(location = 0) flat out uint first_cell;
layout(location = 1) flat out vec2 tile_corner;
layout(location = 2) flat out vec3 ground;

void main() {
    uint index = paint.first + min(item(), paint.count - 1);
    uint place = max(tiles[index], 1) - 1;
    uint across = (uint(2 * paint.half_view.x) + tile_side - 1) / tile_side;
    vec2 top_left = vec2(place % across, place / across) * tile_side - paint.half_view;
    first_cell = index * tile_words;
    tile_corner = paint.middle + top_left;
    ground = paint.ground.rgb;
    vec2 position = min(top_left + (corner() + 1) * (tile_side / 2), paint.half_view);
    gl_Position = item() < paint.count && tiles[index] != 0 ? clip(position * y_down) : nowhere;
}
