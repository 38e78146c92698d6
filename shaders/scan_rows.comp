#version 450
// Replaces each tile of values by its exclusive prefix sums, and writes the tile's total.
//
// One invocation scans a whole tile in order. Unlike scan_tree.comp, that needs no barriers and no shared memory.
#include "fixed.glsl"
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    ScanConstants scan;
};
layout(binding = binding_scans) buffer Scans {
    uvec4 scans[];
};

void main() {
    uint tile = gl_GlobalInvocationID.x;
    if (tile * scan.tile >= scan.count) return;
    uvec4 sum = uvec4(0);
    for (uint i = tile * scan.tile; i < min(scan.count, (tile + 1) * scan.tile); ++i) {
        uvec4 value = scans[scan.first + i];
        scans[scan.first + i] = sum;
        sum = add(sum, value);
    }
    scans[scan.first_total + tile] = sum;
}
