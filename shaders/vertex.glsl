// Items are pulled from storage buffers: as points, or as quads, a batch of which is in every instance.
#include "paint.glsl"

const vec4 nowhere = vec4(2, 2, 0, 1);
const vec2 y_down = vec2(1, -1);

uint item() {
    return gl_InstanceIndex * quads_in_batch + gl_VertexIndex / 4;
}
vec2 corner() {
    return vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1 & 1) * 2 - 1;
}
vec2 in_framebuffer(vec2 point) {
    return paint.middle + point * y_down;
}
vec4 clip(vec2 point) {
    return vec4(point * y_down / paint.half_view, 0, 1);
}

// A point whose middle is outside would be dropped whole. Moved inside, its square still covers all that shows.
vec4 clip_point(vec2 middle) {
    return clip(clamp(middle, 0.01 - paint.half_view, paint.half_view - 0.01));
}

// As segment.glsl takes it.
vec4 on_screen(vec2 from, vec2 to) {
    return vec4(in_framebuffer(from), (to - from) * y_down);
}

vec4 quad_round(vec2 from, vec2 to, float reach) {
    float span = distance(from, to);
    vec2 along = span > 1e-6 ? (to - from) / span : vec2(1, 0);
    vec2 outward = corner() * reach;
    return clip((outward.x < 0 ? from : to) + along * outward.x + vec2(-along.y, along.x) * outward.y);
}

// The straight colour of an item.
vec4 ink_of(uint colour) {
    vec4 own = colour != 0 ? unpackUnorm4x8(colour) : vec4(0, 0, 0, 1);
    bool coloured = has(paint_own_colours) && (colour & rgb_mask) != 0;
    return vec4(coloured ? own.rgb : paint.ink.rgb, paint.ink.a * own.a * min(paint.width, 1));
}

// What edge_opacity() needs to know of an ink and the ground. With no ground, an edge is just its coverage.
float ground_share(vec4 ink) {
    const vec3 luma = vec3(0.2126, 0.7152, 0.0722);
    float ground = dot(paint.ground.rgb, luma);
    float solid = mix(ground, dot(ink.rgb, luma), ink.a);
    return paint.ground.a < 1 ? 0.5 : clamp(ground / (solid + ground + 1e-6), 1e-3, 1 - 1e-3);
}
