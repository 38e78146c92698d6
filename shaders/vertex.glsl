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
