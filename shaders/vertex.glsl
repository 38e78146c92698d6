// Items are pulled from storage buffers, four vertices each, a batch of quads in every instance.
#include "paint.glsl"

const vec4 nowhere = vec4(2, 2, 0, 1);

uint item() { return gl_InstanceIndex * quads_in_batch + gl_VertexIndex / 4; }
vec2 corner() { return vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1 & 1) * 2 - 1; }
vec4 clip(vec2 point) { return vec4(vec2(point.x, -point.y) / paint.half_view, 0, 1); }

// A point whose middle is outside would be dropped whole. Moved inside, its square still covers all that shows.
vec4 clip_point(vec2 middle) { return clip(clamp(middle, 0.01 - paint.half_view, paint.half_view - 0.01)); }

vec4 circle_fade(float radius) { return vec4(1, 1, 1, smoothstep(smallest_circle, 4 * smallest_circle, radius)); }

// An item's colour of 0 stands for the layer's; so does black, which then brings only its opacity.
vec4 ink_of(uint colour) {
    vec4 own = unpackUnorm4x8(colour);
    vec4 ink = paint.ink;
    if (has(paint_own_colours) && colour << 8 != 0) ink.rgb = own.rgb;
    if (colour != 0) ink.a *= own.a;
    return vec4(ink.rgb, ink.a * min(paint.width, 1));
}
