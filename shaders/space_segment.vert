#version 450
// Draws segments in space that the host has projected and sorted.
#include "space_quad.glsl"

void main() {
    output_quad(segments[paint.first + min(item(), paint.count - 1)], item() < paint.count);
}
