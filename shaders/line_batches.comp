#version 450
// Writes the indirect draws for the lines of two stretches of time. There is one invocation for each stretch and page.
#include "curves.h"
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    BatchConstants wanted;
};
layout(binding = binding_line_offsets) readonly buffer Offsets {
    uint offsets[];
};
layout(binding = binding_line_batches) writeonly buffer Batches {
    LineBatch batches[];
};

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= 2 * wanted.pages) return;
    uvec2 range = index < wanted.pages ? wanted.ranges.xy : wanted.ranges.zw;
    uint page_start = index % wanted.pages * lines_in_page;
    uint page_end = min(page_start + lines_in_page, wanted.capacity);
    uvec2 ends = clamp(uvec2(offsets[range.x], offsets[range.y]), page_start, page_end);
    uint lines = ends.y - ends.x;
    batches[index] = LineBatch(6 * min(lines, quads_in_batch), (lines + quads_in_batch - 1) / quads_in_batch, 0, 0, 0,
                               ends.x - page_start, lines);
}
