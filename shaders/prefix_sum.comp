#version 450
// Replaces counts by their exclusive prefix sums, and writes their total after them.
//
// No workgroup may wait for another, so this takes three dispatches. The first adds up each tile of values. The second,
// a single workgroup, scans those totals. The third scans each tile, starting from the sum of the tiles before it.
#include "prefix_sum.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    PrefixSumConstants scan;
};
layout(binding = binding_summed_values) buffer Values {
    uint values[];
};
layout(binding = binding_tile_totals) buffer Totals {
    uint totals[];
};

shared uint sums[gl_WorkGroupSize.x];

// Returns the sum of `value` over this invocation and those before it in the workgroup (Hillis and Steele, 1986).
uint inclusive_sum(uint value) {
    uint lane = gl_LocalInvocationID.x;
    for (uint stride = 1; stride < gl_WorkGroupSize.x; stride *= 2) {
        sums[lane] = value;
        barrier();
        if (lane >= stride) value += sums[lane - stride];
        barrier();
    }
    return value;
}

void main() {
    bool on_totals = scan.step == prefix_sum_scans_totals;
    uint run = on_totals ? (scan.tiles + gl_WorkGroupSize.x - 1) / gl_WorkGroupSize.x : prefix_sum_run;
    uint first = gl_GlobalInvocationID.x * run;
    uint end = min(first + run, on_totals ? scan.tiles : scan.count);

    uint run_total = 0;
    for (uint i = first; i < end; ++i) run_total += on_totals ? totals[i] : values[i];
    uint through_run = inclusive_sum(run_total);
    uint sum = through_run - run_total;
    bool is_last = gl_LocalInvocationID.x == gl_WorkGroupSize.x - 1;

    if (scan.step == prefix_sum_reduces) {
        if (is_last) totals[gl_WorkGroupID.x] = through_run;
    } else if (on_totals) {
        for (uint i = first; i < end; ++i) {
            uint value = totals[i];
            totals[i] = sum;
            sum += value;
        }
        if (is_last) values[scan.count] = through_run;
    } else {
        sum += totals[gl_WorkGroupID.x];
        for (uint i = first; i < end; ++i) {
            uint value = values[i];
            values[i] = sum;
            sum += value;
        }
    }
}
