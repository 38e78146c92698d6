#version 450
// Joins the first line of each closed stroke to its last, so that a translucent trail has no bead where it closes.
// There is one invocation for each run of the pen. It runs after curve_cut.comp has written a page of lines.
#include "curve.glsl"
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    CutConstants cut;
};
layout(binding = binding_cut_lines) buffer Lines {
    Line lines[];
};
layout(binding = binding_run_ends) readonly buffer Runs {
    RunEnds runs[];
};

// A series closes a stroke only to within its error. This is in pixels.
const float widest_seam = 0.75;

void join(RunEnds run) {
    bool is_in_page = run.first > cut.first_line && run.last > run.first && run.last <= cut.first_line + lines_in_page;
    if (!is_in_page) return;
    uint first = run.first - 1 - cut.first_line;
    uint last = run.last - 1 - cut.first_line;
    if (distance(lines[first].from, lines[last].to) > widest_seam) return;

    // A few points tell the stroke's size well enough.
    const uint samples = 4;
    uint begin = lines[first].begin.y >> (32 - time_bits);
    uint step = ((lines[last].begin.y >> (32 - time_bits)) - begin) / samples;
    vec2 start = curve_point(run.curve, cut.bits, begin);
    float size = 0;
    for (uint i = 1; i <= samples; ++i)
        size = max(size, distance(start, curve_point(run.curve, cut.bits, begin + i * step)) * cut.scale);
    if (size == 0) return;
    lines[first].previous = int(last - first);
    lines[first].loop_size = size;
}

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint run = gl_GlobalInvocationID.x; run < cut.runs; run += stride) join(runs[run]);
}
