#version 450
// Replaces each tile of values by its exclusive prefix sums, and writes the tile's total.
//
// One workgroup scans a tile in shared memory, by the method of Hillis and Steele (1986). A tile that is larger than
// the workgroup is scanned in parts, and the sum so far is carried from each part to the next.
#include "fixed.glsl"
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    ScanConstants scan;
};
layout(binding = binding_scans) buffer Scans {
    uvec4 scans[];
};

shared uvec4 sums[gl_WorkGroupSize.x];

void main() {
    uint lane = gl_LocalInvocationID.x;
    uint end = min(scan.count, (gl_WorkGroupID.x + 1) * scan.tile);
    uvec4 carried = uvec4(0);
    for (uint start = gl_WorkGroupID.x * scan.tile; start < end; start += gl_WorkGroupSize.x) {
        uvec4 value = uvec4(0);
        if (start + lane < end) value = scans[scan.first + start + lane];
        uvec4 sum = value;
        for (uint stride = 1; stride < gl_WorkGroupSize.x; stride *= 2) {
            sums[lane] = sum;
            barrier();
            if (lane >= stride) sum = add(sum, sums[lane - stride]);
            barrier();
        }
        sums[lane] = sum;
        barrier();
        if (start + lane < end) scans[scan.first + start + lane] = add(carried, subtract(sum, value));
        carried = add(carried, sums[gl_WorkGroupSize.x - 1]);
        barrier();
    }
    if (lane == 0) scans[scan.first_total + gl_WorkGroupID.x] = carried;
}
