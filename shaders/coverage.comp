#version 450
// Adds the area that each line covers, and its light, to the sums of the pixels near it. There is one invocation for
// each line. Sums of integers do not depend on the order in which the invocations run.
#include "coverage.h"
#include "curves.h"
#include "fixed.glsl"

layout(local_size_x_id = 0) in;
layout(constant_id = 4) const uint line_source = 0;
layout(push_constant) uniform Push {
    CoverageConstants draw;
};
layout(binding = binding_items) readonly buffer Lines {
    Line lines[];
};
// Only the device knows which lines of a cut are drawn. draw.first is then the index of their batch.
layout(binding = binding_companions) readonly buffer Batches {
    LineBatch batches[];
};
layout(binding = binding_coverage_sums) buffer Sums {
    uint sums[];
};

void add_stripe(Stripe stripe) {
    float reach = stripe_reach(draw.width);
    float last_y = stripe.from.y + stripe.span * stripe.along.y;
    uvec2 rows = pixels_near(vec2(min(stripe.from.y, last_y), max(stripe.from.y, last_y)), reach, draw.size.y);
    for (uint y = rows.x; y < rows.y; ++y) {
        uvec2 columns = pixels_near(stripe_row(stripe, reach, y + 0.5), reach, draw.size.x);
        for (uint x = columns.x; x < columns.y; ++x) {
            uvec4 added = uvec4(max(stripe.sums * stripe_coverage(stripe, draw.width, vec2(x, y) + 0.5), 0) + 0.5);
            if (added.a == 0) continue;
            uint pixel = y * draw.size.x + x;
            atomicAdd(sums[2 * pixel], added.r | added.g << 16);
            atomicAdd(sums[2 * pixel + 1], added.b | added.a << 16);
        }
    }
}

void add_line(Line line) {
    bool has_begun = !less(draw.time, line.begin);
    bool is_earlier_lap = (draw.flags & paint_earlier_lap) != 0;
    if ((draw.flags & paint_timed) != 0 && !is_earlier_lap && !has_begun) return;
    // The subtraction wraps, so a line that begins after the present time already has its age of the lap before.
    float age = unsigned_float(subtract(draw.time, line.begin)) / two_to_the_64;
    Stripe stripe = stripe_of(line, is_earlier_lap && has_begun ? age + 1 : age, draw);
    if (stripe.span > 0) add_stripe(stripe);
}

void main() {
    uint first = line_source == lines_are_cut ? batches[draw.first].first_line : draw.first;
    uint count = line_source == lines_are_cut ? batches[draw.first].lines : draw.count;
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < count; index += stride) add_line(lines[first + index]);
}
