#version 450
// The exclusive scan of each tile by one workgroup, in shared memory (Hillis and Steele, 1986).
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
        uvec4 own = uvec4(0);
        if (start + lane < end) own = scans[scan.first + start + lane];
        uvec4 sum = own;
        for (uint stride = 1; stride < gl_WorkGroupSize.x; stride *= 2) {
            sums[lane] = sum;
            barrier();
            if (lane >= stride) sum = add(sum, sums[lane - stride]);
            barrier();
        }
        sums[lane] = sum;
        barrier();
        if (start + lane < end) scans[scan.first + start + lane] = add(carried, subtract(sum, own));
        carried = add(carried, sums[gl_WorkGroupSize.x - 1]);
        barrier();
    }
    if (lane == 0) scans[scan.first_total + gl_WorkGroupID.x] = carried;
}
