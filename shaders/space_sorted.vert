#version 450
// Draws segments in space and their halos, in the order that the device has sorted them into. The ink is the halos'.
#include "radix_sort.h"
#include "space.h"
#include "space_quad.glsl"

layout(binding = binding_companions) readonly buffer Order {
    SortEntry order[];
};

void main() {
    SortEntry entry = order[paint.first + item()];
    SpaceSegment piece = segments[entry.value & ~space_halo_bit];
    if ((entry.value & space_halo_bit) != 0) piece = halo_of(piece, packUnorm4x8(paint.ink));
    output_quad(piece, entry.key != dropped_sort_key);
}
