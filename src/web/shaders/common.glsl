// What every program begins with, after the files that it shares with the Vulkan shaders. A program's file holds both
// of its stages. Positions are in pixels from the middle of the picture, with y up.
//
// There are no vertex buffers. Each item is two texels of `items`, and is drawn as a quad. One instance holds a batch
// of quads, since tiny instances are slow.

uniform highp usampler2D items;
uniform int first_item;
uniform int quad_count;
uniform vec2 half_view;
uniform vec4 background;
uniform bool on_background; // False if the target was cleared to transparent.
uniform vec4 layer_ink;
uniform float width;
uniform bool uses_item_colours;

// While a target has the background's colour, its alpha adds up the density of small marks, divided by this.
const float most_density = 16.0;

#ifdef VERTEX
#define varying flat out

const vec4 off_screen = vec4(2, 2, 0, 1);

int quad() {
    return gl_InstanceID * QUADS_IN_BATCH + gl_VertexID / 4;
}
uvec4 item_half(int item, int which) {
    return texelFetch(items, ivec2(item % ITEMS_IN_ROW * 2 + which, item / ITEMS_IN_ROW), 0);
}
// This vertex's corner of its quad. Each coordinate is -1 or 1.
vec2 corner() {
    return vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1) * 2.0 - 1.0;
}
vec4 clip(vec2 point) {
    return quad() < quad_count ? vec4(point / half_view, 0, 1) : off_screen;
}
// This vertex's position in the rectangle that covers everything within `radius` of a segment.
vec4 quad_around(vec2 from, vec2 to, float radius) {
    float span = distance(from, to);
    vec2 along = span > 1e-6 ? (to - from) / span : vec2(1, 0);
    vec2 outward = corner() * radius;
    return clip((outward.x < 0.0 ? from : to) + along * outward.x + vec2(-along.y, along.x) * outward.y);
}
// Combines an item's colour, as appearance.h describes it, with its layer's.
vec4 ink_of(uint colour) {
    bool is_coloured = uses_item_colours && (colour & rgb_mask) != 0U;
    vec3 own = vec3(uvec3(colour, colour >> 8U, colour >> 16U) & 255U) / 255.0;
    return vec4(is_coloured ? own : layer_ink.rgb, layer_ink.a * float(alpha_of(colour)) / 255.0);
}
// Lines under a pixel wide get fainter, not thinner.
vec4 line_ink_of(uint colour) {
    return ink_of(colour) * vec4(1, 1, 1, min(width, 1.0));
}

#else
#define varying flat in

out vec4 result;

vec2 place() {
    return gl_FragCoord.xy - half_view;
}
// Writes the pixel as it would be with only this line on it. Blending then keeps whichever line stands out most.
void shade(float distance_to_line, vec4 ink, float density) {
    float coverage = clamp(reach_of(width) - distance_to_line, 0.0, 1.0);
    vec3 solid = mix(background.rgb, ink.rgb, ink.a);
    result = on_background ? vec4(mix_light(background.rgb, solid, coverage), coverage * density / most_density)
                           : vec4(ink.rgb, 1) * (ink.a * edge_opacity(coverage, background_share(ink, background)));
}
#endif
