// Counts or writes the segments between projected points.
//
// The including file includes space_projection.glsl, and declares `pushed.target`, a SpaceTarget.

// The number of segments of each item. The scan turns those into the indices of their first segments.
layout(binding = binding_space_slots) buffer Slots {
    uint slots[];
};
layout(binding = binding_space_segments) writeonly buffer Segments {
    SpaceSegment segments[];
};
// For each segment, the index of the one that it may continue, and its strand.
layout(binding = binding_space_joins) writeonly buffer Joins {
    uvec2 joins[];
};

// Only segments of the same strand are joined.
const uint strand_of_pieces = 0;
const uint strand_of_circles = 1;
const uint strand_of_links = 2;
const uint strand_of_marks = 3;

// The segments of one item.
struct Output {
    uint first;
    uint next;
    uint end; // Segments from here on are only counted.
};
Output item;

// How many pixels a position is outside the view and its margin. The result is negative inside.
float distance_from_view(vec2 position) {
    vec2 beyond = abs(position) - pushed.target.half_view;
    return max(beyond.x, beyond.y) - space_view_margin;
}

// False if nothing within `pixels` of the point, before perspective, can be in view. See
// PerspectiveCamera::projected_radius().
bool may_reach_view(SeenPoint point, float pixels) {
    vec2 slant = (point.position + projection().centre) * (projection().perspective / projection().radius);
    float reach = pixels * length(vec3(slant, 1)) / w_at(point.depth + pixels / projection().radius);
    return distance_from_view(point.position) <= reach;
}

void begin_counting() {
    item = Output(0, 0, 0);
}
void begin_writing(uint first, uint end) {
    item = Output(first, first, min(end, pushed.target.capacity));
}

// Fills any room that is left with invisible segments. A compiler may round differently while counting and writing.
void end_writing() {
    for (; item.next < item.end; ++item.next) {
        segments[item.next] = SpaceSegment(vec2(0), vec2(0), vec2(0), vec2(0), 0, 0, 0, 0);
        joins[item.next] = uvec2(item.next, strand_of_marks);
    }
}

// These two surround an item that has a slot of its own, in any pass.
void begin_item(uint slot) {
    if (pushed.target.pass == space_emits)
        begin_writing(slots[slot], slots[slot + 1]);
    else
        begin_counting();
}
void end_item(uint slot) {
    if (pushed.target.pass == space_emits)
        end_writing();
    else
        slots[slot] = item.next;
}

void add_segment(SeenPoint from, SeenPoint to, LineLook look, uint strand) {
    SpaceSegment segment = segment_between(from, to, look, pushed.target.tapers != 0);
    float span = distance(from.position, to.position);
    bool may_show = distance_from_view(from.position) < span && span < longest_space_segment;
    if (!may_show || !is_visible(segment.colour)) return;
    if (item.next < item.end) {
        bool starts_circle = strand == strand_of_circles && item.next == item.first;
        bool may_continue = item.next > 0 && strand != strand_of_marks && !starts_circle;
        segments[item.next] = segment;
        joins[item.next] = uvec2(item.next - uint(may_continue), strand);
    }
    ++item.next;
}
