// What the drawing vertex shaders share.
//
// There are no vertex buffers. Each shader reads its items from a storage buffer, and draws each item as a point or as
// a quad. One instance holds a batch of quads_in_batch quads.
#include "paint.glsl"
#include "quad.glsl"

// A quad whose vertices are all here draws nothing.
const vec4 off_screen = vec4(2, 2, 0, 1);

// The index of the quad that this vertex belongs to, within the draw.
uint item() {
    return gl_InstanceIndex * quads_in_batch + gl_VertexIndex / 4;
}
vec2 in_framebuffer(vec2 point) {
    return paint.middle + point * y_down;
}
vec4 clip(vec2 point) {
    return to_clip_space(point, paint.half_view);
}

// A point primitive whose middle is outside the viewport would be dropped whole. This moves it inside, where its square
// still covers all of the item that can be seen.
vec4 clip_point(vec2 middle) {
    return clip(clamp(middle, 0.01 - paint.half_view, paint.half_view - 0.01));
}

// Returns a segment in the form that segment.glsl takes.
vec4 framebuffer_segment(vec2 from, vec2 to) {
    return vec4(in_framebuffer(from), (to - from) * y_down);
}

// This vertex's position in the rectangle that covers everything within `radius` of a segment.
vec4 quad_around(vec2 from, vec2 to, float radius) {
    float span = distance(from, to);
    vec2 along = span > 1e-6 ? (to - from) / span : vec2(1, 0);
    vec2 outward = corner() * radius;
    return clip((outward.x < 0 ? from : to) + along * outward.x + vec2(-along.y, along.x) * outward.y);
}

// Combines an item's colour with its layer's. The result's alpha is not premultiplied.
vec4 ink_of(uint colour) {
    vec4 unpacked = colour != 0 ? unpackUnorm4x8(colour) : vec4(0, 0, 0, 1);
    bool coloured = has(paint_item_colours) && (colour & rgb_mask) != 0;
    return vec4(coloured ? unpacked.rgb : paint.ink.rgb, paint.ink.a * unpacked.a * min(paint.width, 1));
}

float background_share(vec4 ink) {
    return background_share(ink, paint.background);
}
